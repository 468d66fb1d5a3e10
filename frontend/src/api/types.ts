import type { components } from "./schema";

export type Schemas = components["schemas"];

export type Auction = Schemas["Auction"];
export type Contract = Schemas["Contract"];
export type Fill = Schemas["SeenFill"];
export type Invoice = Schemas["Invoice"];
export type Market = Schemas["SeenMarket"];
export type MarketEvent = Schemas["Event"];
export type Me = Schemas["Me"];
export type Member = Schemas["Member"];
export type Order = Schemas["OrderPage"]["items"][number] & { commodity?: string | null };
export type Problem = Schemas["Problem"];
export type Result = Schemas["RoundResult"];
export type Role = Me["role"];
export type Rules = Market["rules"];
export type Side = Fill["side"];
export type Trader = Schemas["Trader"];

export interface Page<Item> {
  items: Item[];
  next: string | null;
}

export interface InAuction {
  market: Market;
  auction: Auction;
}
