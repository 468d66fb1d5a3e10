/** What earlier auctions can tell a trader who is writing an order. */
import { marketKey, readOnce } from "@/api/cache";
import { answer, api } from "@/api/client";
import { readOwnAuctionIds, readOwnOrders, readRounds } from "@/api/reads";
import type { Auction, Order, Side } from "@/api/types";
import { Big } from "@/text/decimals";

const AUCTIONS_SEARCHED = 10;
const FAR = "1.5";

/** Whether one price is over one and a half times the other. */
export function isFar(price: string, last: string): boolean {
  return Big(price).gt(Big(last).times(FAR)) || Big(last).gt(Big(price).times(FAR));
}

async function readLastPrices(market_id: string): Promise<Record<Side, string> | null> {
  const params = { path: { market_id }, query: { status: "ended" as const, limit: AUCTIONS_SEARCHED } };
  for (const { id } of (await answer(api.GET("/api/v1/markets/{market_id}/auctions", { params }))).items) {
    const totals = (await readOnce(["final rounds", id], () => readRounds(id))).at(-1);
    if (totals?.buy_price && totals.sell_price) return { buy: totals.buy_price, sell: totals.sell_price };
  }
  return null;
}

export function lastPricesQuery({ market_id }: Auction) {
  return { queryKey: marketKey(market_id, "last prices"), queryFn: () => readLastPrices(market_id), retry: false };
}

async function readLastOrders(auction: Auction): Promise<Order[]> {
  const earlier = (await readOwnAuctionIds(auction.market_id)).find((id) => id !== auction.id);
  return earlier ? readOwnOrders(earlier) : [];
}

export function lastOrdersQuery(auction: Auction) {
  return { queryKey: marketKey(auction.market_id, "last orders", auction.id), queryFn: () => readLastOrders(auction) };
}
