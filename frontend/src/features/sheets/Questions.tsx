import { useState } from "react";
import { optionsOf, RadioField, SelectField, TextField } from "@/forms";
import { Button } from "@/ui";
import { problemOf, type Hints } from "./importing";
import { t } from "./messages";

interface QuestionsProps {
  error: unknown;
  hints: Hints;
  onAnswer: (hints: Hints) => void;
}

/** Asks only what the file has left open. An answer stays on the page, so that it can be changed. */
export function Questions({ error, hints, onAnswer }: QuestionsProps) {
  const problem = problemOf(error);
  const codes = new Set([problem?.code, ...(problem?.faults ?? []).map((fault) => fault.code)]);
  const [sheet, setSheet] = useState("");
  // An answer comes back in `hints` only a moment later, and its input must not jump back until then.
  const [latest, setLatest] = useState({ over: hints, given: hints });
  const given = latest.over === hints ? latest.given : hints;
  const bind = <Name extends keyof Hints>(name: Name) => ({
    name,
    value: given[name] ?? "",
    onChange(answer: string) {
      setLatest({ over: hints, given: { ...given, [name]: answer } });
      onAnswer({ ...given, [name]: answer });
    },
  });
  return (
    <>
      {(hints.decimal || codes.has("ambiguous_number")) && (
        <RadioField<string> label={t.whichDecimal} options={optionsOf(t.decimals)} {...bind("decimal")} />
      )}
      {(hints.dates || codes.has("ambiguous_date")) && (
        <RadioField<string> label={t.whichDates} options={optionsOf(t.dateOrders)} {...bind("dates")} />
      )}
      {(hints.encoding || codes.has("ambiguous_encoding")) && (
        <SelectField<string> label={t.whichScript} options={optionsOf(t.scripts)} {...bind("encoding")} />
      )}
      {(hints.sheet || codes.has("ambiguous_sheet")) && (
        <>
          <TextField label={t.whichSheet} name="sheet" value={sheet} onChange={setSheet} />
          <Button onClick={() => sheet.trim() && onAnswer({ ...hints, sheet })}>{t.readSheet}</Button>
        </>
      )}
    </>
  );
}
