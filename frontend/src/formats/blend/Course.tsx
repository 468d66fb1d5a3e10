import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import type { Fill, InAuction, Result } from "@/api/types";
import { money, quantity } from "@/text/figures";
import { words } from "@/text/words";
import { Panel, Table } from "@/ui";
import { destinationName, lotName } from "./names";
import { ofOrder } from "./reads";
import { t } from "./roundMessages";

/** One order's price and quantity, round by round. */
export function Course({ market, auction, fill, result }: InAuction & { fill: Fill; result: Result }) {
  const params = { path: ofOrder(auction, { id: fill.order }) };
  const { items } = useRead(["once", "course", params, result.round], () =>
    answer(api.GET("/api/v1/auctions/{auction_id}/orders/{order_id}/rounds", { params })),
  );
  const title =
    result.fills.length > 1
      ? `${t.course} · ${(fill.side === "sell" ? lotName : destinationName)(fill.book_id)}`
      : t.course;
  return (
    <Panel title={title}>
      <Table
        label={title}
        rows={items}
        empty={null}
        columns={[
          { title: t.round, cell: (row) => (row.final ? t.finalRound(row.round) : row.round) },
          {
            title: t.price,
            kind: "number",
            cell: (row) => (row.assigned_price == null ? words.none : money(row.assigned_price, market)),
          },
          { title: words.quantity, kind: "number", cell: (row) => quantity(row.quantity, market) },
        ]}
      />
      {result.ending && <p className="hint">{t.endings[result.ending]}</p>}
    </Panel>
  );
}
