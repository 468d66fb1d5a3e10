import { isZero } from "@/text/decimals";
import type { Format } from "../format";
import { t } from "./messages";
import { order } from "./order";
import { rules, type PerishableRules, type RulesDraft } from "./rules";
import type { PerishableDraft, PerishableTerms } from "./terms";

const withPenalty = Object.entries(t.policies).map(([name, { label }]) => [
  `${name}_with_penalty`,
  { label: t.withPenalty(label) },
]);

export default {
  title: t.title,
  suits: { ...t.suits, order: 30 },
  order,
  rules,
  pricings: { ...t.policies, ...Object.fromEntries(withPenalty) },
  explainFill({ reason, side, fee }) {
    const reasons: Partial<Record<string, string>> = {
      ...t.reasons,
      priced_out: t.pricedOut[side],
      requirements_unmet: t.nothingFits[side],
    };
    if (reason === "filled") return undefined;
    return [reasons[reason], t.staysOn, !isZero(fee) && t.paidPenalty].filter(Boolean).join(" ");
  },
  cautions: { dear_ask_sets_penalty: t.dearAsk },
} satisfies Format<PerishableRules, PerishableTerms, PerishableDraft, RulesDraft>;
