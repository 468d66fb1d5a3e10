import type { Schemas } from "@/api/types";
import { CheckboxField, NumberField, optionsOf, RadioField } from "@/forms";
import { Big, inPercent, typed } from "@/text/decimals";
import { figure } from "@/text/figures";
import type { RulesEntry } from "../format";
import { t } from "./messages";

export type PerishableRules = Schemas["PerishableRules-Output"];

export interface RulesDraft extends Pick<PerishableRules, "policy" | "penalty"> {
  /** As a percentage. */
  k: string;
}

function priceRule(k: Big): string {
  if (k.eq("0")) return t.atTheBid;
  return k.eq("1") ? t.atTheAsk : t.between(figure(inPercent(k)));
}

export const rules: RulesEntry<PerishableRules, RulesDraft> = {
  blank: () => ({ policy: "deferred", k: "0", penalty: false }),
  draftOf: ({ policy, k, penalty }) => ({ policy, penalty, k: typed(inPercent(k)) }),
  read: ({ policy, k, penalty }, check) => ({ rules: { policy, penalty, k: check.percent("k", k) } }),
  Fields: ({ form }) => (
    <>
      <RadioField label={t.policyQuestion} options={optionsOf(t.policies)} {...form.field("policy")} />
      <NumberField label={t.k} hint={t.kHint} unit="%" {...form.field("k")} />
      <CheckboxField label={t.penalty} hint={t.penaltyRule} {...form.field("penalty")} />
    </>
  ),
  describe: ({ policy, k, penalty }) => [
    t.howItWorks,
    t.policies[policy].hint,
    priceRule(Big(k)),
    ...(penalty ? [t.penaltyRule] : []),
  ],
  warnings: ({ penalty }) => [t.needsCalendar, ...(penalty ? [t.buyersCanLose, t.dearAsk] : [])],
};
