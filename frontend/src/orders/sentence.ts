import { commodityOf, hasSeveral, settingFor } from "@/api/commodities";
import type { InAuction, Side } from "@/api/types";
import type { Format } from "@/formats/format";
import { money } from "@/text/figures";
import { unitName } from "@/text/units";
import { words } from "@/text/words";
import { alternativesOf } from "./alternatives";
import { t } from "./messages";

export interface NamedTerms {
  side: Side;
  commodity?: string | null;
}

/** An order in its format's words, with its alternatives. */
export function termsSentence(format: Format, terms: NamedTerms, sale: InAuction): string {
  const others = alternativesOf(terms).map(({ commodity, price }) => {
    const { name, unit } = commodityOf(sale.auction, commodity);
    return t.orInstead[terms.side](name, t.each(money(price, sale.market), unitName(unit)));
  });
  return [format.order.sentence(terms, settingFor(sale, terms.commodity)), ...others].join(" ");
}

/** The same, after its product's name where the auction has several. */
export function orderSentence(format: Format, terms: NamedTerms, sale: InAuction): string {
  return aboutProduct(sale, terms.commodity, termsSentence(format, terms, sale));
}

export function aboutProduct({ auction }: InAuction, id: string | null | undefined, sentence: string): string {
  return hasSeveral(auction) ? words.aboutProduct(commodityOf(auction, id).name, sentence) : sentence;
}
