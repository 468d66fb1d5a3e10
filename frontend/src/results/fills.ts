/** A fill in a grower's words. */
import type { Fill, Market, Result } from "@/api/types";
import { Big, isZero, sum } from "@/text/decimals";
import { figure, money, quantity } from "@/text/figures";
import { unitName } from "@/text/units";
import { t } from "./messages";

/** "120 of 150 crates", or "150 crates" for all of it. */
export function partOfOrder(fill: Fill, market: Market, ordered?: string): string {
  const inPart = ordered != null && Big(ordered).gt(fill.quantity);
  return inPart ? t.partOf(figure(fill.quantity), quantity(ordered, market)) : quantity(fill.quantity, market);
}

/** "You sold 120 of 150 crates at €4.20 per crate." A provisional one never says that anything was sold. */
export function fillSentence(fill: Fill, market: Market, final: boolean, ordered?: string): string {
  const tense = final ? t.final : t.provisional;
  if (isZero(fill.quantity) || fill.price == null) return tense.nothing[fill.side];
  const exact = Big(fill.price).times(fill.quantity).eq(fill.amount);
  return (exact ? tense.traded : tense.tradedAtAbout)[fill.side](
    partOfOrder(fill, market, ordered),
    money(fill.price, market),
    unitName(market.unit),
  );
}

/** A fill for each product that the order traded, which for an either-or order need not be the one that it names. */
export function partsOf(fill: Fill, trades: Result["trades"]): Fill[] {
  const own = trades.filter((trade) => trade[`${fill.side}_order`] === fill.order);
  if (own.every((trade) => trade.commodity === fill.commodity)) return [fill];
  return [...new Set(own.map((trade) => trade.commodity))].map((commodity) => {
    const within = own.filter((trade) => trade.commodity === commodity);
    const traded = sum(within.map((trade) => trade.quantity));
    const amount = sum(within.map((trade) => trade[`${fill.side}_amount`] ?? "0"));
    return {
      ...fill,
      commodity,
      quantity: traded.toFixed(),
      amount: amount.toFixed(),
      price: amount.div(traded).toFixed(),
    };
  });
}

export function reasonText(fill: Fill): string | undefined {
  const reasons: Partial<Record<string, string>> = { ...t.reasons, priced_out: t.pricedOut[fill.side] };
  return reasons[fill.reason];
}

export function entryText(fill: Fill, market: Market): string | undefined {
  return fill.entry_price == null ? undefined : t.entry[fill.side](money(fill.entry_price, market));
}

/** What the trader earns by carrying this order's goods itself. */
export function ownFreight(fill: Fill, trades: Result["trades"]): Big {
  const carried = trades.filter((trade) => trade[`${fill.side}_order`] === fill.order && trade.carrier === fill.trader);
  return sum(carried.map((trade) => trade.transport ?? "0"));
}

/** What the trader pays or receives, with the fee and the freight that it earns. */
export function netAmount(fill: Fill, freight: Big): Big {
  const earned = freight.minus(fill.fee);
  return fill.side === "buy" ? Big(fill.amount).minus(earned) : Big(fill.amount).plus(earned);
}
