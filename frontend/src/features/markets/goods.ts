/** What a market trades, in a few words. */
import { hasSeveral } from "@/api/commodities";
import type { Market } from "@/api/types";
import { t } from "./messages";

export function goodsName(market: Market): string {
  const inSeason = market.commodities.filter(({ active }) => active);
  return hasSeveral({ commodities: inSeason }) ? t.productCount(inSeason.length) : market.commodity;
}
