import { t as _ } from "@lingui/core/macro";
import { hasSeveral, sharedUnit } from "@/api/commodities";
import type { Market } from "@/api/types";
import { quantity } from "@/text/figures";

/** A quantity cap holds for each product, in that product's unit. */
export function capText(cap: string, market: Market): string {
  const amount = quantity(cap, { unit: sharedUnit(market) });
  return hasSeveral(market) ? _`${amount} of each product` : amount;
}
