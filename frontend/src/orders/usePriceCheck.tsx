import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { queryClient } from "@/api/cache";
import type { OrderSetting } from "@/formats/format";
import { money } from "@/text/figures";
import { Button, Dialog } from "@/ui";
import { isFar, lastPriceQuery, type LastPrice } from "./history";
import { t } from "./messages";

interface Doubt {
  price: string;
  last: LastPrice;
  sentence: string;
  settle: (meant: boolean) => void;
}

/** Asks again about a price that is far from the last one. */
export function usePriceCheck({ market, side }: OrderSetting) {
  const query = lastPriceQuery(market, side);
  const lastPrice = useQuery(query).data;
  const [doubt, setDoubt] = useState<Doubt>();

  async function isMeant(price: string | undefined, sentence: string): Promise<boolean> {
    const last = await queryClient.ensureQueryData(query).catch(() => null);
    if (!price || !last || !isFar(price, last.price)) return true;
    const meant = await new Promise<boolean>((settle) => setDoubt({ price, last, sentence, settle }));
    setDoubt(undefined);
    return meant;
  }

  const question = doubt && (
    <Dialog title={t.checkPrice} onClose={() => doubt.settle(false)}>
      <p>{t.farPrice[doubt.last.source](money(doubt.price, market), money(doubt.last.price, market))}</p>
      <p className="sentence">{doubt.sentence}</p>
      <div className="row buttons">
        <Button kind="primary" onClick={() => doubt.settle(false)}>
          {t.changePrice}
        </Button>
        <Button onClick={() => doubt.settle(true)}>{t.priceIsRight}</Button>
      </div>
    </Dialog>
  );
  return { lastPrice, isMeant, question };
}
