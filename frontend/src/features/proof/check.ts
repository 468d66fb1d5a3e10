/** Checking one's own order against the digest in the market's log. */
import { answer, api, isRefusal } from "@/api/client";
import type { Auction, Order } from "@/api/types";
import { canonical, digestOf, receiptOf, type Proof } from "./hashes";

export type Finding = { holds: false } | { holds: true; proof: Proof };

export async function checkOrder(auction: Auction, order: Order): Promise<Finding> {
  try {
    const path = { auction_id: auction.id, order_id: order.id };
    const proof = await answer(api.GET("/api/v1/auctions/{auction_id}/orders/{order_id}/proof", { params: { path } }));
    const receipt = receiptOf(proof);
    const digest = digestOf(receipt, proof.path);
    const holds = isOfOrder(proof, receipt, order, auction) && digest === (await publishedDigest(auction, proof));
    return holds ? { holds, proof: { ...proof, receipt, digest } } : { holds };
  } catch (error) {
    if (isRefusal(error, "not_in_book")) return { holds: false };
    throw error;
  }
}

/** While a later round is open, the order may have changed since the last close. */
function isOfOrder(proof: Proof, receipt: string, order: Order, auction: Auction): boolean {
  if (proof.book_id !== order.book_id) return false;
  if (proof.round < auction.round && proof.revision < order.revision) return true;
  const shown = Object.fromEntries(Object.entries(order).filter(([name]) => name in proof.terms));
  return receipt === order.receipt && canonical(shown) === canonical(proof.terms);
}

/** From the log that every member reads, and not from the proof itself. */
async function publishedDigest(auction: Auction, proof: Proof): Promise<unknown> {
  const query = { after: proof.seq - 1, limit: 1, type: "round.closed" } as const;
  const params = { path: { market_id: auction.market_id }, query };
  const [event] = (await answer(api.GET("/api/v1/markets/{market_id}/events", { params }))).items;
  return event?.data.auction_id === auction.id && event.data.round === proof.round ? event.data.digest : undefined;
}
