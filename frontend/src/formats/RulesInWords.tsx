import type { Market, Rules } from "@/api/types";
import { Slot } from "@/shell/Slot";
import { isZero } from "@/text/decimals";
import { money, quantity } from "@/text/figures";
import { cautionText } from "@/text/wording";
import { Facts, Notice } from "@/ui";
import type { Goods } from "./format";
import { useFormat } from "./load";
import { t } from "./messages";

export function RulesInWords({ goods, rules }: { goods: Goods; rules: Rules }) {
  const sentences = useFormat(rules)?.rules.describe(rules, goods) ?? [t.notDescribed];
  return (
    <>
      {sentences.map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
      <Facts
        facts={[
          [t.priceTick, money(rules.price_tick, goods)],
          [t.quantityStep, quantity(rules.quantity_step, goods)],
          [t.priceFloor, !isZero(rules.price_floor) && money(rules.price_floor, goods)],
          [t.priceCap, rules.price_cap != null && money(rules.price_cap, goods)],
        ]}
      />
      <Slot name="rules" props={{ rules }} />
    </>
  );
}

/** What the server says that people should know before they rely on a market's rules. */
export function Cautions({ market }: { market: Market }) {
  useFormat(market.rules); // It may have words of its own for them.
  if (!market.cautions.length) return null;
  return (
    <Notice tone="warning" title={t.cautions}>
      {market.cautions.map((caution) => (
        <p key={caution.code}>{cautionText(caution)}</p>
      ))}
    </Notice>
  );
}
