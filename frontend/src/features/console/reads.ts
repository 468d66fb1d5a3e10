import { marketKey, useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { allItems } from "@/api/paging";
import type { Auction } from "@/api/types";

export function useParticipants(auction: Auction) {
  const path = { auction_id: auction.id };
  return useRead(marketKey(auction.market_id, "participants", auction.id), () =>
    allItems((query) => answer(api.GET("/api/v1/auctions/{auction_id}/participants", { params: { path, query } }))),
  );
}

/** How many members would buy and sell each product. */
export function useInterest(auction: Auction) {
  return useRead(marketKey(auction.market_id, "interest", auction.id), () =>
    answer(api.GET("/api/v1/auctions/{auction_id}/interest", { params: { path: { auction_id: auction.id } } })),
  ).items;
}
