import { useMutation } from "@tanstack/react-query";
import { answer, IN_PAGE_LANGUAGE } from "@/api/client";
import { figure } from "@/text/figures";
import { errorText } from "@/text/wording";
import { Button, Notice } from "@/ui";
import { t } from "./messages";
import "./sheets.css";

type Query = Record<string, string | null | undefined>;

/** Excel opens a CSV file with the decimal mark of the computer's language. */
const decimal = figure("0.5").includes(",") ? "comma" : "point";

/** Fetched, not linked to, so that a refusal is shown on the page instead of being saved as the file. */
async function save(path: string, query: Query): Promise<void> {
  const given = Object.entries({ ...query, decimal }).filter((entry): entry is [string, string] => Boolean(entry[1]));
  const call = fetch(`/api/v1${path}?${new URLSearchParams(given)}`, IN_PAGE_LANGUAGE).then(async (response) => {
    if (!response.ok) return { response, error: await response.json() };
    const name = /filename="(.+)"/.exec(response.headers.get("Content-Disposition") ?? "")?.[1] ?? "";
    return { response, data: new File([await response.blob()], name) };
  });
  const file = await answer<File>(call);
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: file.name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** `path` is the API's, without its prefix or the file's type. */
export function Download({ label, path, query = {} }: { label: string; path: string; query?: Query }) {
  const saving = useMutation({ mutationFn: (type: string) => save(`${path}.${type}`, query) });
  return (
    <>
      <div className="download">
        <span>{label}</span>
        {Object.entries({ xlsx: "Excel", csv: "CSV" }).map(([type, name]) => (
          <Button
            key={type}
            aria-label={t.downloadAs(label, name)}
            busy={saving.isPending && saving.variables === type}
            onClick={() => saving.isPending || saving.mutate(type)}
          >
            {name}
          </Button>
        ))}
      </div>
      {saving.error && <Notice tone="bad">{errorText(saving.error)}</Notice>}
    </>
  );
}
