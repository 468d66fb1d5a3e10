import { queryClient } from "@/api/cache";
import { answer, api } from "@/api/client";
import { ownOrdersKey, readOwnOrders } from "@/api/reads";
import type { Auction, Order, Schemas } from "@/api/types";
import { newId } from "@/forms/ids";

const PATIENCE_MS = 15_000;

/** Made when a form opens and kept with its draft, so that sending it again can only ever mean the same order. */
export const newOrderId = newId;

interface Guards {
  /** The revision that is meant to be changed. */
  revision?: number;
  /** For an operator: whose order it is. */
  traderId?: string;
}

function parameters(auction: Auction, orderId: string, { revision, traderId }: Guards) {
  return {
    path: { auction_id: auction.id, order_id: orderId },
    query: { trader_id: traderId },
    header: revision ? { "if-match": `"${revision}"` } : {},
  };
}

/** Shows an acknowledged revision at once, even if the connection is lost before the list can be read again. */
function remember(auction: Auction, order: Order): Order {
  queryClient.setQueryData<Order[]>(ownOrdersKey(auction), (orders) => {
    if (!orders || orders.some(({ id, revision }) => id === order.id && revision >= order.revision)) return orders;
    return [...orders.filter(({ id }) => id !== order.id), ...(order.status === "live" ? [order] : [])];
  });
  return order;
}

export function sendOrder(auction: Auction, orderId: string, terms: object, guards: Guards = {}): Promise<Order> {
  return answer(
    api.PUT("/api/v1/auctions/{auction_id}/orders/{order_id}", {
      params: parameters(auction, orderId, guards),
      body: terms as never, // Which format's terms they must be is the server's to judge.
      signal: AbortSignal.timeout(PATIENCE_MS),
    }),
  ).then((order) => remember(auction, order));
}

/** All or none. */
export async function sendOrders(auction: Auction, withdraw: Schemas["OrderReference"][], orders: object[]) {
  const { items } = await answer(
    api.POST("/api/v1/auctions/{auction_id}/orders", {
      params: { path: { auction_id: auction.id } },
      body: { withdraw, orders: orders as never },
      signal: AbortSignal.timeout(PATIENCE_MS),
    }),
  );
  return items.map((order) => remember(auction, order));
}

/** The live orders as they stand now, which the page then shows. */
export async function rereadOrders(auction: Auction): Promise<Order[]> {
  const live = await readOwnOrders(auction.id);
  queryClient.setQueryData(ownOrdersKey(auction), live);
  return live;
}

export function withdrawOrder(auction: Auction, order: Order): Promise<Order> {
  const params = parameters(auction, order.id, { revision: order.revision });
  return answer(api.DELETE("/api/v1/auctions/{auction_id}/orders/{order_id}", { params })).then((gone) =>
    remember(auction, gone),
  );
}
