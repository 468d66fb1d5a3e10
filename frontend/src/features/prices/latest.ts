/** Which of an auction's prices are worth showing, and under what names. */
import type { Schemas } from "@/api/types";
import { money, quantity } from "@/text/figures";
import { dateTime } from "@/text/times";
import { words } from "@/text/words";
import { t } from "./messages";

export type Price = Schemas["Price"];
export type Goods = { currency: string; unit: string };

export const isUnpriced = (price: Price) => price.volume !== "0" && (price.buy_price ?? price.average_price) === null;

/** Buyers' and sellers' prices are told apart only if they have ever differed. */
export function pricesOf(history: Price[]): { label: string; of: (price: Price) => string | null }[] {
  const differ = history.some((price) => price.buy_price !== price.sell_price);
  return [
    { label: differ ? t.buyersPaid : words.price, of: (price: Price) => price.buy_price },
    { label: t.sellersGot, of: (price: Price) => (differ ? price.sell_price : null) },
    { label: t.average, of: (price: Price) => price.average_price },
  ].filter(({ of }) => history.some((price) => of(price) !== null));
}

export function latestFacts(latest: Price, market: Goods): [string, string | null | undefined][] {
  return [
    ...pricesOf([latest]).map(({ label, of }): [string, string] => [label, money(of(latest)!, market)]),
    [t.volume, quantity(latest.volume, market)],
    [t.atAuction, latest.cleared_volume && quantity(latest.cleared_volume, market)],
    [t.closed, dateTime(latest.closed_at)],
  ];
}
