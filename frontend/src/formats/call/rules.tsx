import type { Schemas } from "@/api/types";
import { NumberField, optionsOf, RadioField, type FormState } from "@/forms";
import { inPercent, typed } from "@/text/decimals";
import { figure } from "@/text/figures";
import type { RulesEntry } from "../format";
import { t } from "./messages";

export type CallRules = Schemas["CallRules-Output"];

export interface RulesDraft extends Pick<CallRules, "pricing" | "ties"> {
  /** As a percentage. */
  k: string;
}

const hasTies = ({ pricing }: Pick<CallRules, "pricing">) => pricing === "uniform" || pricing === "two_price";

function Fields({ form }: { form: FormState<RulesDraft> }) {
  return (
    <>
      <RadioField label={t.pricingQuestion} options={optionsOf(t.pricings)} {...form.field("pricing")} />
      {hasTies(form.values) && (
        <RadioField label={t.tiesQuestion} options={optionsOf(t.ties)} {...form.field("ties")} />
      )}
      {form.values.pricing === "uniform" && <NumberField label={t.k} hint={t.kHint} unit="%" {...form.field("k")} />}
    </>
  );
}

export const rules: RulesEntry<CallRules, RulesDraft> = {
  blank: () => ({ pricing: "uniform", ties: "pro_rata", k: "50" }),
  draftOf: ({ pricing, ties, k }) => ({ pricing, ties, k: typed(inPercent(k)) }),
  read: ({ pricing, ties, k }, check) => ({
    rules: { pricing, ties, k: pricing === "uniform" ? check.percent("k", k) : "0.5" },
  }),
  Fields,
  describe: (chosen) => [
    t.howItWorks,
    t.pricingRules[chosen.pricing],
    ...(chosen.pricing === "uniform" ? [t.placeInRange(figure(inPercent(chosen.k)))] : []),
    ...(hasTies(chosen) ? [t.tieRules[chosen.ties]] : []),
  ],
  warnings: ({ pricing }) => [t.warnings[pricing]],
};
