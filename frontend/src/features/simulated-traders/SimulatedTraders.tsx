import { marketKey, useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { commodityOf, hasSeveral } from "@/api/commodities";
import { useMe } from "@/api/session";
import type { Market, Schemas } from "@/api/types";
import { Confirm } from "@/forms";
import { money, someOf } from "@/text/figures";
import { words } from "@/text/words";
import { Panel, Table } from "@/ui";
import { AddDialog } from "./AddDialog";
import { t } from "./messages";

export default function SimulatedTraders({ market }: { market: Market }) {
  const isOperator = useMe().role === "operator";
  const market_id = market.id;
  const { items } = useRead(marketKey(market_id, "simulated traders"), () =>
    answer(api.GET("/api/v1/markets/{market_id}/simulated-traders", { params: { path: { market_id } } })),
  );
  const stop = (trader_id: string) =>
    answer(
      api.DELETE("/api/v1/markets/{market_id}/simulated-traders/{trader_id}", {
        params: { path: { market_id, trader_id } },
      }),
    );
  return (
    <Panel title={t.title} actions={isOperator && <AddDialog market={market} />}>
      <Table<Schemas["SimulatedTrader"]>
        label={t.title}
        rows={items}
        rowKey={(trader) => trader.trader_id}
        empty={t.none}
        columns={[
          { title: words.trader, cell: ({ name }) => name },
          { title: t.side, cell: ({ side }) => words.sides[side] },
          { title: t.strategy, cell: ({ strategy }) => t.strategies[strategy ?? "truthful"].label },
          hasSeveral(market) && {
            title: t.products,
            cell: ({ commodities }) =>
              commodities
                ? someOf(
                    commodities.map((id) => commodityOf(market, id).name),
                    4,
                  )
                : t.allProducts,
          },
          {
            title: t.typicalPrice,
            kind: "number",
            cell: ({ typical_price, typical_prices = {} }) =>
              Object.keys(typical_prices).length ? t.byProduct : money(typical_price, market),
          },
          isOperator && {
            title: words.actions,
            kind: "actions",
            cell: ({ trader_id, name }) => (
              <Confirm label={t.stop} title={t.stopQuestion(name)} opener="quiet" send={() => stop(trader_id)}>
                {t.stopEffect}
              </Confirm>
            ),
          },
        ]}
      />
    </Panel>
  );
}
