/** What earlier auctions can tell a trader who is writing an order. */
import { marketKey } from "@/api/cache";
import { answer, api } from "@/api/client";
import { readOwnAuctionIds, readOwnOrders } from "@/api/reads";
import type { Auction, Market, Order, Side } from "@/api/types";
import { Big } from "@/text/decimals";

const AUCTIONS_SEARCHED = 10;
const CONTRACTS_SEARCHED = 20;
const FAR = "1.5";

/** Whether one price is over one and a half times the other. */
export function isFar(price: string, last: string): boolean {
  return Big(price).gt(Big(last).times(FAR)) || Big(last).gt(Big(price).times(FAR));
}

/** The market's one price, the trader's own last, or the market's average. */
export type PriceSource = "market" | "own" | "average";
export type LastPrice = { price: string; source: PriceSource };

async function readHistory({ id, disclosure, membership }: Market) {
  if (membership && disclosure === "private") return [];
  const params = { path: { market_id: id }, query: { limit: AUCTIONS_SEARCHED } };
  return (await answer(api.GET("/api/v1/markets/{market_id}/prices", { params }))).items;
}

/** A trader's contracts show only their own side's amount. Staff, who see everyone's, have no price of their own. */
async function readOwnPrice({ id, membership, rules }: Market, side: Side): Promise<string | undefined> {
  if (!membership) return undefined;
  const params = { query: { market_id: id, limit: CONTRACTS_SEARCHED } };
  const { items } = await answer(api.GET("/api/v1/contracts", { params }));
  const last = items.find((contract) => contract[`${side}_amount`] != null);
  const tick = rules.price_tick;
  return last && Big(last[`${side}_amount`]!).div(last.quantity).div(tick).round().times(tick).toFixed();
}

/** Many markets have no one price, or keep it private. A slip of the thumb costs as much there. */
async function readLastPrice(market: Market, side: Side): Promise<LastPrice | null> {
  const history = await readHistory(market);
  const latest = (name: `${Side | "average"}_price`) => history.find((auction) => auction[name])?.[name];
  const from = (source: PriceSource, price?: string | null) => (price ? { price, source } : null);
  return (
    from("market", latest(`${side}_price`)) ??
    from("own", await readOwnPrice(market, side)) ??
    from("average", latest("average_price"))
  );
}

export function lastPriceQuery(market: Market, side: Side) {
  const queryKey = marketKey(market.id, "last price", side);
  return { queryKey, queryFn: () => readLastPrice(market, side), retry: false };
}

async function readLastOrders(auction: Auction): Promise<Order[]> {
  const earlier = (await readOwnAuctionIds(auction.market_id)).find((id) => id !== auction.id);
  return earlier ? readOwnOrders(earlier) : [];
}

export function lastOrdersQuery(auction: Auction) {
  return { queryKey: marketKey(auction.market_id, "last orders", auction.id), queryFn: () => readLastOrders(auction) };
}
