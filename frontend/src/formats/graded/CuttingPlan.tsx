import { settingFor } from "@/api/commodities";
import { useOwnOrders } from "@/api/reads";
import type { Result } from "@/api/types";
import { aboutProduct } from "@/orders/sentence";
import { figure, listed, quantity } from "@/text/figures";
import { Panel } from "@/ui";
import type { Setting } from "../format";
import { t } from "./messages";
import { order } from "./order";
import type { GradedRules } from "./rules";
import type { GradedTerms } from "./terms";

type Props = Setting<GradedRules> & { result: Result };

/** How a seller is to cut what they sold. */
export function CuttingPlan(props: Props) {
  if (!props.market.membership || !props.result.fills.some((fill) => fill.details)) return null;
  return (
    <Panel title={t.cuttingPlan}>
      <Plans {...props} />
    </Panel>
  );
}

function Plans({ result, ...sale }: Props) {
  const plans = new Map(result.fills.map((fill) => [fill.order, fill.details?.cuts]));
  const asks = useOwnOrders(sale.auction).filter(({ id }) => plans.get(id));
  return (
    <ul className="items">
      {asks.map((ask) => {
        const setting = settingFor(sale, ask.commodity) as Setting<GradedRules>;
        const { market, rules } = setting;
        return (
          <li key={ask.id} className="stack tight">
            {plans.get(ask.id)?.map((cut, index) => (
              <p key={index} className="sentence">
                {t.cut(quantity(cut.quantity, market), rules.waste?.attribute ?? "", listed(cut.sizes.map(figure)))}
              </p>
            ))}
            <p className="hint">{aboutProduct(sale, ask.commodity, order.sentence(ask as GradedTerms, setting))}</p>
          </li>
        );
      })}
    </ul>
  );
}
