/** The delivery lists, arranged as they are printed: by trader, then by time and place, then by product. */
import type { Schemas } from "@/api/types";

export type Task = keyof Schemas["DeliveryLists"];
export type Consignment = Schemas["Consignment"];

export const TASKS: Task[] = ["brings", "collects", "carries"];

/** What one trader does at one time and place. The consignments of each product are together. */
export interface Stop {
  task: Task;
  products: Consignment[][];
}

export interface TraderSheet extends Omit<Schemas["DeliveryList"], "items"> {
  stops: Stop[];
}

/** In the order in which each key first comes. */
function grouped<Item>(items: Item[], keyOf: (item: Item) => unknown[]): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = JSON.stringify(keyOf(item));
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

function stopsOf(task: Task, items: Consignment[]): Stop[] {
  const when = (item: Consignment) => `${item.day ?? ""} ${item.hours_from ?? ""}`;
  const inTime = items.toSorted((a, b) => when(a).localeCompare(when(b)));
  return grouped(inTime, (item) => [when(item), item.hours_until, item.place, item.market_name, item.practice]).map(
    (there) => ({ task, products: grouped(there, (item) => [item.commodity, item.unit]) }),
  );
}

export function sheetsOf(lists: Schemas["DeliveryLists"], tasks: Task[]): TraderSheet[] {
  const all = tasks.flatMap((task) => lists[task].map((list) => ({ task, ...list })));
  return grouped(all, (list) => [list.trader_id]).map((own) => {
    const { trader_id, trader_name, phone } = own[0]!;
    return { trader_id, trader_name, phone, stops: own.flatMap(({ task, items }) => stopsOf(task, items)) };
  });
}
