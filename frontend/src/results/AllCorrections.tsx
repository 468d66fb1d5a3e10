import { commodityOf } from "@/api/commodities";
import { money, quantity } from "@/text/figures";
import { Table } from "@/ui";
import type { Corrected } from "./corrections";
import { t } from "./messages";

/** For operators and observers: each product whose trades have changed, by what its sellers now get. */
export default function AllCorrections({ market, auction, corrections }: Corrected) {
  const change = (now: string, published: string) => (
    <div>
      {now}
      {now !== published && <p className="hint">{t.publishedAs(published)}</p>}
    </div>
  );
  return (
    <Table
      label={t.sinceResult}
      rows={corrections.filter(({ side }) => side === "sell")}
      rowKey={({ commodity_id }) => commodity_id}
      empty={null}
      columns={[
        { title: t.sinceResult, cell: ({ commodity_id }) => commodityOf(auction, commodity_id).name },
        {
          title: t.nowTraded,
          kind: "number",
          cell: (each) => {
            const product = commodityOf(auction, each.commodity_id);
            return change(quantity(each.quantity, product), quantity(each.cleared_quantity, product));
          },
        },
        {
          title: t.nowSold,
          kind: "number",
          cell: (each) => change(money(each.amount, market), money(each.cleared_amount, market)),
        },
      ]}
    />
  );
}
