import { errorText, problemText } from "@/text/wording";
import { Notice, Table } from "@/ui";
import { problemOf, type RowFault } from "./importing";
import { t } from "./messages";

const ASKED = ["ambiguous_number", "ambiguous_date", "ambiguous_encoding", "ambiguous_sheet"];
/** In every language, the last sentence of those faults names an option of the API in backticks. */
const ADVICE = /\. [^.]*`\w+`[^.]*\.$/;

/** The API's advice to set an option is left out, since the page asks the question itself. */
function inPlainWords({ code, detail }: Pick<RowFault, "code" | "detail">): string | undefined {
  if (ASKED.includes(code)) return t.answerAbove(detail.replace(ADVICE, "."));
  return code === "missing_field" ? detail : undefined; // A form's "Fill this in" would not say what is missing.
}

export function Faults({ error, title = t.nothingImported }: { error: unknown; title?: string }) {
  const problem = problemOf(error);
  if (!problem?.faults) return <Notice tone="bad">{(problem && inPlainWords(problem)) ?? errorText(error)}</Notice>;
  const count = problem.fault_count ?? 0;
  return (
    <>
      <Notice tone="bad" title={title}>
        {t.mendFaults(count)} {count > problem.faults.length && t.firstOnly(problem.faults.length)}
      </Notice>
      <Table<RowFault>
        label={t.faults}
        rows={problem.faults}
        empty=""
        columns={[
          { title: t.where, cell: ({ row, column }) => (column ? t.cell(row, column) : t.wholeRow(row)) },
          { title: t.fault, cell: (fault) => inPlainWords(fault) ?? problemText({ ...problem, ...fault }) },
        ]}
      />
    </>
  );
}
