/** Supply and demand, from a book's orders. */
import type { Result, Side } from "@/api/types";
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

export interface BookOrder extends Limit {
  id: string;
  commodity?: string | null;
  alternatives?: { commodity: string; price: string }[];
}

/** An order's price for one product, if it has one. Orders name no product where there is only one. */
export function offerFor(productId: string, order: BookOrder): string | undefined {
  return [order, ...(order.alternatives ?? [])].find(({ commodity }) => (commodity ?? productId) === productId)?.price;
}

type Trade = Pick<Result["trades"][number], "commodity" | "quantity" | "buy_order" | "sell_order">;

/** The orders for one product. An either-or order counts with what it did not trade of its other products. */
export function limitsFor(productId: string, orders: BookOrder[], { trades }: { trades: Trade[] }): Limit[] {
  const elsewhere = new Map<unknown, Big>();
  for (const { commodity, quantity, buy_order, sell_order } of trades) {
    if ((commodity ?? productId) === productId) continue;
    for (const id of [buy_order, sell_order]) elsewhere.set(id, Big(quantity).plus(elsewhere.get(id) ?? "0"));
  }
  return orders.flatMap((order) => {
    const price = offerFor(productId, order);
    const left = Big(order.quantity).minus(elsewhere.get(order.id) ?? "0");
    return price != null && left.gt("0") ? { side: order.side, price, quantity: left.toFixed() } : [];
  });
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
