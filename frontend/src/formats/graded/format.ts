import { Big, isZero, sum } from "@/text/decimals";
import { figure } from "@/text/figures";
import { unitName } from "@/text/units";
import type { Format } from "../format";
import { CuttingPlan } from "./CuttingPlan";
import { t } from "./messages";
import { order } from "./order";
import { rules, type GradedRules, type RulesDraft } from "./rules";
import type { GradedDraft, GradedTerms } from "./terms";

export default {
  title: t.title,
  suits: { ...t.suits, order: 20 },
  order,
  rules,
  pricings: t.pricings,
  explainFill({ reason, side, quantity, entry_price, details }, { market }) {
    const pieces = sum(details?.cuts.map((cut) => Big(cut.quantity).times(`${cut.sizes.length}`)) ?? []);
    if (pieces.gt(quantity)) {
      const cut = t.soldAsPieces(figure(pieces), unitName(market.unit));
      return reason === "rationed" ? `${cut} ${t.inPart}` : cut;
    }
    if (reason === "requirements_unmet") return t.nothingFits[side];
    if (reason === "rationed") return isZero(quantity) ? t.othersFirst : t.inPart;
    // Without an entry price it may have been the fit, and not the price, that kept it out.
    return reason === "priced_out" && entry_price == null ? t.notChosen : undefined;
  },
  ResultView: CuttingPlan,
  cautions: { operator_deficit: t.deficit },
} satisfies Format<GradedRules, GradedTerms, GradedDraft, RulesDraft>;
