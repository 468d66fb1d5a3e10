import type { Commodity } from "@/api/commodities";
import type { InAuction } from "@/api/types";
import { percentage } from "@/text/figures";
import { deliveryDay, deliveryOf, toleranceText, whenAndWhere } from "./delivery";
import { t } from "./messages";
import { sharedTaxRate } from "./tax";

/** For a product's row in a sale: only the terms that are not those of the whole sale. */
export function ownTerms(sale: InAuction, product: Commodity): string[] {
  const [usual, own] = [sale.auction.delivery, deliveryOf(sale.auction, product)];
  const differs = (["place", "days_after", "from", "until"] as const).some((name) => own[name] !== usual[name]);
  return [
    sharedTaxRate(sale.auction) === undefined && t.plusTax(percentage(product.tax_rate ?? "0")),
    differs && t.ownDelivery(whenAndWhere(own, deliveryDay(sale, own))),
    own.tolerance !== usual.tolerance && toleranceText(own),
    own.terms !== usual.terms && own.terms,
  ].filter((sentence) => typeof sentence === "string");
}
