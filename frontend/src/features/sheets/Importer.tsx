import { useMutation } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useState, type ReactNode } from "react";
import { useAction } from "@/api/cache";
import { isInDoubt } from "@/api/client";
import type { Market } from "@/api/types";
import { Field } from "@/forms";
import { Button, ButtonLink, Notice, Panel } from "@/ui";
import { Faults } from "./Faults";
import { FileField } from "./FileField";
import type { Hints, Report, SendSheet } from "./importing";
import { t } from "./messages";
import { Preview } from "./Preview";
import { Questions } from "./Questions";

interface ImporterProps {
  send: SendSheet;
  /** What `send` adds for rows that do not say it. When this changes, the sheet is previewed again. */
  defaults?: string;
  market?: Market;
  /** The label of the button that makes the changes. */
  confirm: string;
  /** Where to go afterwards. */
  back: { href: string; label: string };
  /** What the sheet should hold, and its template. */
  children: ReactNode;
}

interface Attempt {
  content: Blob;
  hints: Hints;
}

/** Choose or paste a sheet, see what it would do, then do it. What is sent is always what was previewed. */
export function Importer({ send, defaults, market, confirm, back, children }: ImporterProps) {
  const [pasted, setPasted] = useState("");
  const [fileName, setFileName] = useState<string>();
  const preview = useMutation({
    mutationFn: ({ content, hints }: Attempt) => send(content, { ...hints, dry_run: true }),
  });
  const commit = useAction(({ content, hints }: Attempt) => send(content, { ...hints, dry_run: false }));
  const attempt = preview.variables;

  function show(content: Blob | null, hints: Hints = {}) {
    commit.reset();
    if (content) preview.mutate({ content, hints });
    else preview.reset();
  }

  const showAgain = useEffectEvent(() => attempt && show(attempt.content, attempt.hints));
  useEffect(() => showAgain(), [defaults]);

  function choose(content: Blob | null, name: string) {
    setPasted("");
    setFileName(name);
    show(content);
  }

  if (commit.data) return <Done report={commit.data} back={back} />;
  const report = preview.data;
  const refused = preview.error ?? (isInDoubt(commit.error) ? null : commit.error);
  return (
    <>
      <Panel title={t.yourSheet}>
        {children}
        <FileField label={t.file} hint={t.fileHint} onChoose={choose} />
        <Field label={t.paste} hint={t.pasteHint} name="pasted">
          {(wiring) => (
            <textarea
              {...wiring}
              className="pasted"
              rows={4}
              spellCheck={false}
              value={pasted}
              onChange={(event) => {
                setPasted(event.target.value);
                setFileName(undefined);
                show(null);
              }}
            />
          )}
        </Field>
        {pasted.trim() && !attempt && (
          <Button kind="primary" onClick={() => show(new Blob([pasted]))}>
            {t.showPreview}
          </Button>
        )}
      </Panel>
      {attempt && (
        <Panel title={fileName ? t.previewOf(fileName) : t.preview}>
          <div ref={scrollTo} className="stack">
            <Questions error={refused} hints={attempt.hints} onAnswer={(hints) => show(attempt.content, hints)} />
            {preview.isPending && <Notice>{t.reading}</Notice>}
            {refused && <Faults error={refused} />}
            {report && !refused && <Preview report={report} market={market} />}
            {isInDoubt(commit.error) && <Notice tone="bad">{t.inDoubt}</Notice>}
            {report && !refused && report.created + report.changed > 0 && (
              <Button kind="primary" busy={commit.isPending} onClick={() => commit.isPending || commit.mutate(attempt)}>
                {confirm}
              </Button>
            )}
          </div>
        </Panel>
      )}
    </>
  );
}

/** On a phone the preview appears below the fold. */
function scrollTo(element: HTMLElement | null) {
  element?.scrollIntoView({ block: "center" });
}

function Done({ report, back }: { report: Report; back: ImporterProps["back"] }) {
  return (
    <div className="card stack">
      <Notice tone="good" title={t.imported}>
        {t.counts(report)}
      </Notice>
      <ButtonLink kind="primary" href={back.href}>
        {t.backTo(back.label)}
      </ButtonLink>
    </div>
  );
}
