/** A blend auction's listing, and an order's limits and course. */
import { marketKey, useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { allItems } from "@/api/paging";
import type { Auction } from "@/api/types";
import type { Eligibility, Listed } from "./types";

export const inAuction = (auction: Auction) => ({ auction_id: auction.id });
export const ofOrder = (auction: Auction, order: { id: string }) => ({ auction_id: auction.id, order_id: order.id });

/** With the round in it, so that nothing from the round before is shown under the new one's name. */
export function roundKey(auction: Auction, ...rest: unknown[]) {
  return marketKey(auction.market_id, auction.id, closedRounds(auction), ...rest);
}

/** How many rounds have a result. */
export function closedRounds(auction: Auction): number {
  return auction.recess_until || auction.status === "ended" ? auction.round : auction.round - 1;
}

export function useListing(auction: Auction, part: "lots" | "destinations"): Listed[] {
  return useRead(marketKey(auction.market_id, auction.id, part), () =>
    allItems((query) =>
      answer(api.GET(`/api/v1/auctions/{auction_id}/${part}`, { params: { path: inAuction(auction), query } })),
    ),
  );
}

export function useEligibility(auction: Auction, order: { id: string }): Eligibility {
  const params = { path: ofOrder(auction, order) };
  return useRead(roundKey(auction, "eligibility", order.id), () =>
    answer(api.GET("/api/v1/auctions/{auction_id}/orders/{order_id}/eligibility", { params })),
  );
}
