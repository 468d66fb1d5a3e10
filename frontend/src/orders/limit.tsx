/** A quantity and a limit price, which most formats' orders have. */
import type { Market, Side } from "@/api/types";
import type { OrderSetting } from "@/formats/format";
import { NumberField, type Binding } from "@/forms";
import { money, priceUnit, quantity } from "@/text/figures";
import { unitName, unitsName } from "@/text/units";
import { words } from "@/text/words";
import { t } from "./messages";

type Props = Pick<OrderSetting, "market" | "side"> & { quantity: Binding<string>; price: Binding<string> };

export function LimitFields({ market, side, ...fields }: Props) {
  return (
    <div className="pair">
      <NumberField label={words.quantity} unit={unitsName(market.unit)} {...fields.quantity} />
      <NumberField label={t.limitPrice[side]} unit={priceUnit(market)} {...fields.price} />
    </div>
  );
}

/** "You sell up to 150 crates, for at least €4.00 each." */
export function limitSentence(terms: { side: Side; quantity: string; price: string }, market: Market): string {
  return t.limitSentence[terms.side](
    quantity(terms.quantity, market),
    t.each(money(terms.price, market), unitName(market.unit)),
  );
}
