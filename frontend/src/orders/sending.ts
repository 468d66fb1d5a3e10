import { answer, api } from "@/api/client";
import type { Auction, Order, Schemas } from "@/api/types";

const PATIENCE_MS = 15_000;

/** Made when a form opens and kept with its draft, so that sending it again can only ever mean the same order. */
export function newOrderId(): string {
  // crypto.randomUUID needs HTTPS, which an exchange on a local network may lack.
  const bytes = crypto.getRandomValues(new Uint8Array(8));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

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

export function sendOrder(auction: Auction, orderId: string, terms: object, guards: Guards = {}): Promise<Order> {
  return answer(
    api.PUT("/api/v1/auctions/{auction_id}/orders/{order_id}", {
      params: parameters(auction, orderId, guards),
      body: terms as Schemas["CallTerms"], // Which format's terms they must be is the server's to judge.
      signal: AbortSignal.timeout(PATIENCE_MS),
    }),
  );
}

export function withdrawOrder(auction: Auction, order: Order): Promise<Order> {
  const params = parameters(auction, order.id, { revision: order.revision });
  return answer(api.DELETE("/api/v1/auctions/{auction_id}/orders/{order_id}", { params }));
}
