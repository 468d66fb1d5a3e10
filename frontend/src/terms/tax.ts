import type { Auction } from "@/api/types";

/** The rate that papers add to every product of an auction, or undefined if the products' rates differ. */
export function sharedTaxRate({ settlement, commodities }: Auction): string | undefined {
  if (settlement.kind !== "operator") return "0";
  const [rate, ...others] = new Set(commodities.map((each) => each.tax_rate ?? "0"));
  return others.length ? undefined : rate;
}
