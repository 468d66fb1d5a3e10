import type { Schemas } from "@/api/types";
import { optionsOf, RadioField } from "@/forms";
import type { RulesEntry } from "../format";
import { t } from "./messages";

export type DiscountRules = Schemas["DiscountRules-Output"];

export type RulesDraft = Pick<DiscountRules, "pricing">;

export const rules: RulesEntry<DiscountRules, RulesDraft> = {
  blank: () => ({ pricing: "trade_reduction" }),
  draftOf: ({ pricing }) => ({ pricing }),
  read: ({ pricing }) => ({ rules: { pricing } }),
  Fields: ({ form }) => (
    <RadioField label={t.pricingQuestion} options={optionsOf(t.pricings)} {...form.field("pricing")} />
  ),
  describe: ({ pricing }) => [t.howItWorks, t.howPriced, t.pricings[pricing].hint],
  warnings: () => [t.needsTwoASide, t.notTruthful],
};
