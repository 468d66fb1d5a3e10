/** A fill in a grower's words. */
import type { Fill, Market, Result } from "@/api/types";
import { Big, isZero, sum } from "@/text/decimals";
import { figure, money, quantity } from "@/text/figures";
import { unitName } from "@/text/units";
import { t } from "./messages";

/** "You sold 120 of 150 crates at €4.20 per crate." A provisional one never says that anything was sold. */
export function fillSentence(fill: Fill, market: Market, final: boolean, ordered?: string): string {
  const tense = final ? t.final : t.provisional;
  if (isZero(fill.quantity) || fill.price == null) return tense.nothing[fill.side];
  const inPart = ordered != null && Big(ordered).gt(fill.quantity);
  const goods = inPart ? t.partOf(figure(fill.quantity), quantity(ordered, market)) : quantity(fill.quantity, market);
  const exact = Big(fill.price).times(fill.quantity).eq(fill.amount);
  return (exact ? tense.traded : tense.tradedAtAbout)[fill.side](
    goods,
    money(fill.price, market),
    unitName(market.unit),
  );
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
