/** Supply and demand, from a book's orders. */
import type { Side } from "@/api/types";
import { Big } from "@/text/decimals";

export interface Limit {
  side: Side;
  price: string;
  quantity: string;
}

export interface Level {
  price: Big;
  /** What sellers offer at this price or less. */
  supply: Big;
  /** What buyers want at this price or more. */
  demand: Big;
}

/** One for each price in the book, lowest first. */
export function levelsOf(orders: Limit[]): Level[] {
  const byPrice = new Map<string, Level>();
  for (const order of orders) {
    const price = Big(order.price);
    const level = byPrice.get(price.toFixed()) ?? { price, supply: Big("0"), demand: Big("0") };
    const curve = order.side === "sell" ? "supply" : "demand";
    byPrice.set(price.toFixed(), { ...level, [curve]: level[curve].plus(order.quantity) });
  }
  const levels = [...byPrice.values()].sort((a, b) => a.price.cmp(b.price));
  accumulate(levels, "supply");
  accumulate(levels.toReversed(), "demand");
  return levels;
}

function accumulate(levels: Level[], curve: "supply" | "demand"): void {
  let total = Big("0");
  for (const level of levels) level[curve] = total = total.plus(level[curve]);
}

/** A curve as the price of the unit at each of some rising quantities, or null beyond its end. For drawing only. */
export function pricesAt(quantities: number[], levels: Level[], curve: "supply" | "demand"): (number | null)[] {
  const steps = (curve === "supply" ? levels : levels.toReversed()).filter((level) => level[curve].gt("0"));
  let index = 0;
  return quantities.map((quantity) => {
    while (index < steps.length && Number(steps[index]![curve].toFixed()) < quantity) index += 1;
    return index < steps.length ? Number(steps[index]!.price.toFixed()) : null;
  });
}
