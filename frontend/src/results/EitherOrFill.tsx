import { commodityOf, settingFor } from "@/api/commodities";
import type { Fill, InAuction, Result } from "@/api/types";
import type { Alternative } from "@/orders/alternatives";
import { aboutProduct } from "@/orders/sentence";
import { Big, isZero } from "@/text/decimals";
import { money } from "@/text/figures";
import { fillSentence, partOfOrder, partsOf } from "./fills";
import { t } from "./messages";

interface Props extends InAuction {
  result: Result;
  /** One that traded. */
  fill: Fill;
  ordered?: string;
  /** The order's price for the product that it names first. */
  limit?: string;
  others: Alternative[];
}

/** Which of an order's products it traded, and why. Every order gets only its best bargains at the market's prices. */
export default function EitherOrFill({ result, fill, ordered, limit = "0", others, ...sale }: Props) {
  const { market } = settingFor(sale, fill.commodity);
  const say = t.eitherOr[fill.side];
  const parts = partsOf(fill, result.trades);
  const gainAt = (price: string, own: string) => (fill.side === "buy" ? Big(own).minus(price) : Big(price).minus(own));

  function outcomeOf({ commodity, price: own }: Alternative): string {
    const part = parts.find((each) => each.commodity === commodity);
    if (part?.price != null) {
      const gain = gainAt(part.price, own);
      return `${fillSentence(part, market, result.final)} ${isZero(gain) ? t.atYourPrice : say.gain(money(gain, market))}`;
    }
    // A private market sends a trader no prices but those of its own trades.
    if (!result.commodities) return t.noBetter;
    const price = result.commodities.find(({ id }) => id === commodity)?.[`${fill.side}_price`];
    if (price == null) return t.noneTraded;
    const gain = gainAt(price, own);
    if (isZero(gain)) return t.wentAtYourPrice;
    return gain.lt("0") ? say.beyond(money(price, market)) : say.offered(money(price, market), money(gain, market));
  }

  const choices = [{ commodity: commodityOf(sale.auction, fill.commodity).id, price: limit }, ...others];
  return (
    <>
      <p className="sentence">{say.total(partOfOrder(fill, market, ordered))}</p>
      <p>{parts.length > 1 ? say.mixed : say.best(commodityOf(sale.auction, parts[0]!.commodity).name)}</p>
      <ul>
        {choices.map((choice) => (
          <li key={choice.commodity}>{aboutProduct(sale, choice.commodity, outcomeOf(choice))}</li>
        ))}
      </ul>
    </>
  );
}
