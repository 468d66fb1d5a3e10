/** The reads that many features share. */
import { marketKey, readOnce, useRead } from "./cache";
import { answer, api } from "./client";
import { useLive } from "./live";
import { allItems } from "./paging";
import type { Auction, InAuction, Market, MarketEvent, Member, Order, Result, Trader } from "./types";

/** A market, which the page then follows live. */
export function useMarket(market_id: string): Market {
  const market = useRead(marketKey(market_id), () =>
    answer(api.GET("/api/v1/markets/{market_id}", { params: { path: { market_id } } })),
  );
  useLive(market);
  return market;
}

export function readAuction(auction_id: string): Promise<Auction> {
  return answer(api.GET("/api/v1/auctions/{auction_id}", { params: { path: { auction_id } } }));
}

/** An auction with its market, which the page then follows live. */
export function useAuction(auctionId: string): InAuction {
  const auction = useRead(["auction", auctionId], () => readAuction(auctionId));
  return { auction, market: useMarket(auction.market_id) };
}

/** Those that are running or yet to run in all the user's markets, by deadline. */
export function useUnfinishedAuctions(): Auction[] {
  return useRead(["unfinished auctions"], () =>
    allItems((query) => answer(api.GET("/api/v1/auctions", { params: { query } }))),
  );
}

export function readOwnOrders(auction_id: string, status: Order["status"] = "live"): Promise<Order[]> {
  return allItems((page) =>
    answer(
      api.GET("/api/v1/auctions/{auction_id}/orders", { params: { path: { auction_id }, query: { ...page, status } } }),
    ),
  );
}

export function ownOrdersKey(auction: Auction, status: Order["status"] = "live") {
  return marketKey(auction.market_id, "orders", auction.id, status);
}

export function useOwnOrders(auction: Auction, status: Order["status"] = "live"): Order[] {
  return useRead(ownOrdersKey(auction, status), () => readOwnOrders(auction.id, status));
}

/** A member's credit in an auction's market. */
export function creditQuery({ id: auction_id, market_id }: Auction) {
  return {
    queryKey: marketKey(market_id, "credit", auction_id),
    queryFn: () => answer(api.GET("/api/v1/auctions/{auction_id}/credit", { params: { path: { auction_id } } })),
  };
}

export async function readRounds(auction_id: string) {
  return (await answer(api.GET("/api/v1/auctions/{auction_id}/rounds", { params: { path: { auction_id } } }))).items;
}

/** The totals of each round that has cleared. */
export function useRounds(auction: Auction) {
  return useRead(marketKey(auction.market_id, "rounds", auction.id, auction.status), () => readRounds(auction.id));
}

/** Only the auction's release changes what a result shows, so it is read once before and once after. */
export function readResult(auction: Auction, number: number): Promise<Result> {
  const path = { auction_id: auction.id, number };
  return readOnce(["result", path, auction.released], () =>
    answer(api.GET("/api/v1/auctions/{auction_id}/rounds/{number}/result", { params: { path } })),
  );
}

export function useResult(auction: Auction, number: number): Result {
  return useRead(["once", "shown result", auction.id, number, auction.released], () => readResult(auction, number));
}

/** Newest first. */
export async function readLatestEvents(market_id: string, type: MarketEvent["type"] | undefined, limit: number) {
  const params = { path: { market_id }, query: { type, limit, newest_first: true } };
  return (await answer(api.GET("/api/v1/markets/{market_id}/events", { params }))).items;
}

const ORDERS_SEARCHED = 100;

/** The auctions in which the trader lately placed an order, newest first, and then others in which it may have. */
export async function readOwnAuctionIds(marketId: string): Promise<string[]> {
  const events = await readLatestEvents(marketId, "order.placed", ORDERS_SEARCHED);
  // One long list for the open auction can be all of those.
  const ended = events.length < ORDERS_SEARCHED ? [] : await readLatestEvents(marketId, "auction.ended", 10);
  return [...new Set([...events, ...ended].map((event) => String(event.data.auction_id)))];
}

/** For operators and observers. */
export function useMembers(market_id: string): Member[] {
  return useRead(marketKey(market_id, "all members"), () =>
    allItems((query) =>
      answer(api.GET("/api/v1/markets/{market_id}/members", { params: { path: { market_id }, query } })),
    ),
  );
}

/** For operators and observers. */
export function useTraders(): Trader[] {
  return useRead(["all traders"], () => allItems((query) => answer(api.GET("/api/v1/traders", { params: { query } }))));
}

/** All that the user may see. */
export function useMarkets(): Market[] {
  return useRead(["all markets"], () => allItems((query) => answer(api.GET("/api/v1/markets", { params: { query } }))));
}
