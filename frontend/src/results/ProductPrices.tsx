import { commodityOf } from "@/api/commodities";
import { useMe } from "@/api/session";
import type { InAuction, Result } from "@/api/types";
import { isZero } from "@/text/decimals";
import { money, quantity } from "@/text/figures";
import { Badge, Table } from "@/ui";
import { isAnnulled } from "./corrections";
import { t } from "./messages";

/** What each product of a sale came to. A private market tells a trader none of it. */
export default function ProductPrices({ market, auction, result }: InAuction & { result: Result }) {
  const isTrader = useMe().role === "trader";
  if (!result.commodities) return null;
  const traded = result.commodities.filter(({ volume }) => !isZero(volume));
  const onePrice = traded.every((each) => each.buy_price === each.sell_price);
  const shown = (price: string | null) => (price == null ? "–" : money(price, market));
  const nameOf = (id: string) => commodityOf(auction, id).name;
  const table = (
    <Table
      label={t.allPrices}
      rows={isTrader ? traded : result.commodities}
      rowKey={({ id }) => id}
      empty={t.nothingTraded}
      columns={[
        {
          title: t.product,
          cell: ({ id }) => (
            <span className="whole-words">
              {nameOf(id)} {isAnnulled(auction, id) && <Badge tone="bad">{t.annulled}</Badge>}
            </span>
          ),
        },
        { title: t.volume, kind: "number", cell: ({ id, volume }) => quantity(volume, commodityOf(auction, id)) },
        { title: onePrice ? t.marketPrice : t.buyersPay, kind: "number", cell: (each) => shown(each.buy_price) },
        !onePrice && { title: t.sellersGet, kind: "number", cell: (each) => shown(each.sell_price) },
      ]}
    />
  );
  if (!isTrader) return table;
  return (
    <details>
      <summary>{t.allPrices}</summary>
      {table}
    </details>
  );
}
