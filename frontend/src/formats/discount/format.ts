import type { Format } from "../format";
import { t } from "./messages";
import { order, type DiscountDraft, type DiscountTerms } from "./order";
import { rules, type DiscountRules, type RulesDraft } from "./rules";

export default {
  title: t.title,
  suits: { ...t.suits, order: 40 },
  order,
  rules,
  pricings: t.pricings,
  explainFill({ reason, side }) {
    if (reason === "rationed") return t.rationed[side];
    if (reason === "trade_reduced") return t.leftOut;
    return reason === "requirements_unmet" ? t.didNotFit : undefined;
  },
  cautions: { needs_two_a_side: t.needsTwoASide },
} satisfies Format<DiscountRules, DiscountTerms, DiscountDraft, RulesDraft>;
