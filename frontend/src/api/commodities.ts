/** A market or an auction as one of its products sees it, so that all that serves one product serves each. */
import { ANY_UNIT } from "@/text/units";
import type { Auction, InAuction, Market, Rules } from "./types";

export type Commodity = Market["commodities"][number];

interface Assortment {
  commodities: Commodity[];
}

/** The product of an order that was placed while its market had only one. */
export const MAIN = "main";

export function hasSeveral({ commodities }: Assortment): boolean {
  return commodities.length > 1;
}

/** No id means `main`, or else the only one. An auction lacks the products that were resting when it opened. */
export function findCommodity({ commodities }: Assortment, id: string | null | undefined): Commodity | undefined {
  return commodities.find((each) => each.id === (id ?? MAIN)) ?? (id == null ? commodities[0] : undefined);
}

/** One that is not listed is named by its id, and has no unit. */
export function commodityOf(assortment: Assortment, id: string | null | undefined): Commodity {
  const unlisted = { id: id ?? MAIN, name: id ?? MAIN, unit: "", group: null, rules: {}, active: false };
  return findCommodity(assortment, id) ?? unlisted;
}

/** An override replaces a rule whole. */
export function rulesOf(shared: Rules, commodity: Commodity): Rules {
  return { ...shared, ...commodity.rules };
}

function marketOf(market: Market, commodity: Commodity): Market {
  const { name, unit } = commodity;
  return { ...market, commodity: name, unit, rules: rulesOf(market.rules, commodity), commodities: [commodity] };
}

/** With that product's name, unit and rules, and no other product. */
export function forCommodity(market: Market, id: string | null | undefined): Market {
  return marketOf(market, commodityOf(market, id));
}

/** With the rules that the product has in this auction, and no other product. */
export function auctionFor(auction: Auction, id: string | null | undefined): Auction {
  const commodity = commodityOf(auction, id);
  return { ...auction, rules: rulesOf(auction.rules, commodity), commodities: [commodity] };
}

/** Both at once, with the name and unit that the product has in this auction. They make a format's `Setting`. */
export function settingFor(
  { market, auction }: InAuction,
  id: string | null | undefined,
): InAuction & { rules: Rules } {
  const own = auctionFor(auction, id);
  const commodity = findCommodity(auction, id) ?? commodityOf(market, id);
  return { market: marketOf(market, commodity), auction: own, rules: own.rules };
}

/** For a figure that holds for each product, such as a rule or a cap. */
export function sharedUnit({ commodities }: { commodities: Pick<Commodity, "unit" | "active">[] }): string {
  const [unit, ...others] = new Set(commodities.filter(({ active }) => active).map((each) => each.unit));
  return unit && !others.length ? unit : ANY_UNIT;
}
