import { useQuery } from "@tanstack/react-query";
import { Fragment, useState } from "react";
import { queryClient } from "@/api/cache";
import { commodityOf } from "@/api/commodities";
import type { InAuction, Side } from "@/api/types";
import type { Format } from "@/formats/format";
import { money } from "@/text/figures";
import { Button, Dialog } from "@/ui";
import { alternativesOf } from "./alternatives";
import { isFar, lastPricesQuery, type LastPrice } from "./history";
import { t } from "./messages";
import { aboutProduct, termsSentence, type NamedTerms } from "./sentence";

interface Doubt {
  warnings: string[];
  sentence: string;
}

/** Asks again, once for all the orders, about prices that are far from their products' last ones. */
export function usePriceCheck(format: Format, sale: InAuction, side: Side) {
  const { market, auction } = sale;
  const query = lastPricesQuery(market, side);
  const lastPrices = useQuery(query).data;
  const [asked, setAsked] = useState<{ doubts: Doubt[]; settle: (meant: boolean) => void }>();

  function doubtsAbout(terms: NamedTerms, known: Map<string, LastPrice | undefined>): Doubt[] {
    const own = { commodity: commodityOf(auction, terms.commodity).id, price: format.order.limitPrice?.(terms) };
    const warnings = [own, ...alternativesOf(terms)].flatMap(({ commodity, price }) => {
      const last = known.get(commodity);
      if (!price || !last || !isFar(price, last.price)) return [];
      return aboutProduct(sale, commodity, t.farPrice[last.source](money(price, market), money(last.price, market)));
    });
    return warnings.length ? [{ warnings, sentence: termsSentence(format, terms, sale) }] : [];
  }

  async function areMeant(orders: NamedTerms[]): Promise<boolean> {
    const known = await queryClient.ensureQueryData(query).catch(() => null);
    const doubts = known ? orders.flatMap((terms) => doubtsAbout(terms, known)) : [];
    if (!doubts.length) return true;
    const meant = await new Promise<boolean>((settle) => setAsked({ doubts, settle }));
    setAsked(undefined);
    return meant;
  }

  const question = asked && (
    <Dialog title={t.checkPrice} onClose={() => asked.settle(false)}>
      {asked.doubts.map(({ warnings, sentence }, index) => (
        <Fragment key={index}>
          <p>{warnings.join(" ")}</p>
          <p className="sentence">{sentence}</p>
        </Fragment>
      ))}
      <div className="row buttons">
        <Button kind="primary" onClick={() => asked.settle(false)}>
          {t.changePrice}
        </Button>
        <Button onClick={() => asked.settle(true)}>{t.priceIsRight}</Button>
      </div>
    </Dialog>
  );
  return { lastPrices, areMeant, question };
}
