/** What earlier auctions can tell a trader who is writing an order. */
import { marketKey } from "@/api/cache";
import { answer, api } from "@/api/client";
import { forCommodity } from "@/api/commodities";
import { allItems } from "@/api/paging";
import type { Market, Order, Side } from "@/api/types";
import { Big } from "@/text/decimals";

const CONTRACTS_A_PRODUCT = 20;
const MOST_CONTRACTS = 500;
const FAR = "1.5";

/** Whether one price is over one and a half times the other. */
export function isFar(price: string, last: string): boolean {
  return Big(price).gt(Big(last).times(FAR)) || Big(last).gt(Big(price).times(FAR));
}

/** The market's one price, the trader's own last, or the market's average. */
export type PriceSource = "market" | "own" | "average";
export type LastPrice = { price: string; source: PriceSource };

/** A trader's contracts show only their own side's amount. Staff, who see everyone's, have no price of their own. */
async function readOwnPrices(market: Market, side: Side, products: number): Promise<Map<string, string>> {
  const prices = new Map<string, string>();
  if (!market.membership) return prices;
  const query = { market_id: market.id, limit: Math.min(CONTRACTS_A_PRODUCT * products, MOST_CONTRACTS) };
  for (const contract of (await answer(api.GET("/api/v1/contracts", { params: { query } }))).items) {
    const amount = contract[`${side}_amount`];
    if (amount == null || prices.has(contract.commodity_id)) continue;
    const tick = forCommodity(market, contract.commodity_id).rules.price_tick;
    prices.set(contract.commodity_id, Big(amount).div(contract.quantity).div(tick).round().times(tick).toFixed());
  }
  return prices;
}

/** Many markets have no one price, or keep it private. A slip of the thumb costs as much there. */
async function readLastPrices(market: Market, side: Side): Promise<Map<string, LastPrice | undefined>> {
  const params = { path: { market_id: market.id } };
  const { items } = await answer(api.GET("/api/v1/markets/{market_id}/commodities", { params }));
  const allPriced = items.every(({ latest }) => latest?.[`${side}_price`]);
  const own = allPriced ? undefined : await readOwnPrices(market, side, items.length);
  const from = (source: PriceSource, price?: string | null) => (price ? { price, source } : undefined);
  return new Map(
    items.map(({ id, latest }) => [
      id,
      from("market", latest?.[`${side}_price`]) ?? from("own", own?.get(id)) ?? from("average", latest?.average_price),
    ]),
  );
}

/** By product. */
export function lastPricesQuery(market: Market, side: Side) {
  const queryKey = marketKey(market.id, "last prices", side);
  return { queryKey, queryFn: () => readLastPrices(market, side), retry: false };
}

/** The trader's own, from the last finished auction in which it had any. */
export function lastOrdersQuery({ id: market_id }: Market) {
  const queryFn = (): Promise<Order[]> =>
    allItems((query) =>
      answer(api.GET("/api/v1/markets/{market_id}/last-orders", { params: { path: { market_id }, query } })),
    );
  return { queryKey: marketKey(market_id, "last orders"), queryFn };
}
