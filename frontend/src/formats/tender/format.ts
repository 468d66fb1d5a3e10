import type { Format } from "../format";
import { t } from "./messages";
import { order, type TenderDraft, type TenderTerms } from "./order";
import { OwnersAward, RunningTender } from "./owner";
import { rules, type RulesDraft, type TenderRules } from "./rules";

export default {
  title: t.title,
  suits: { ...t.suits, order: 50 },
  order,
  rules,
  pricings: t.pricings,
  explainFill({ reason }) {
    const reasons: Partial<Record<string, string>> = t.reasons;
    return reasons[reason];
  },
  RunningView: RunningTender,
  ResultView: OwnersAward,
  cautions: { reserve_can_show: t.reserveCanShow, indispensable_suppliers: t.indispensable },
} satisfies Format<TenderRules, TenderTerms, TenderDraft, RulesDraft>;
