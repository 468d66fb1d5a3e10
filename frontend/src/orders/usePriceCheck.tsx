import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { queryClient } from "@/api/cache";
import type { OrderSetting } from "@/formats/format";
import { money } from "@/text/figures";
import { Button, Dialog } from "@/ui";
import { isFar, lastPricesQuery } from "./history";
import { t } from "./messages";

interface Doubt {
  price: string;
  last: string;
  sentence: string;
  settle: (meant: boolean) => void;
}

/** Asks again about a price that is far from the last auction's. */
export function usePriceCheck({ market, auction, side }: OrderSetting) {
  const query = lastPricesQuery(auction);
  const lastPrice = useQuery(query).data?.[side];
  const [doubt, setDoubt] = useState<Doubt>();

  async function isMeant(price: string | undefined, sentence: string): Promise<boolean> {
    const last = (await queryClient.ensureQueryData(query).catch(() => null))?.[side];
    if (!price || !last || !isFar(price, last)) return true;
    const meant = await new Promise<boolean>((settle) => setDoubt({ price, last, sentence, settle }));
    setDoubt(undefined);
    return meant;
  }

  const question = doubt && (
    <Dialog title={t.checkPrice} onClose={() => doubt.settle(false)}>
      <p>{t.farPrice(money(doubt.price, market), money(doubt.last, market))}</p>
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
