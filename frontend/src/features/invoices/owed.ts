import type { Invoice } from "@/api/types";
import { Big } from "@/text/decimals";

/** Whether an amount on a paper goes from its trader to the operator. A negative one goes against the paper's way. */
export function isTradersDebt({ direction }: Invoice, amount: string): boolean {
  return (direction === "in") === Big(amount).gt("0");
}
