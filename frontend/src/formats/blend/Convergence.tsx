import { useMemo } from "react";
import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { useRounds } from "@/api/reads";
import type { InAuction } from "@/api/types";
import { figure, money, priceUnit, quantity } from "@/text/figures";
import { Panel, Table } from "@/ui";
import { Chart, type Plot } from "@/ui/Chart";
import type { TableProps } from "@/ui/Table";
import { inAuction, roundKey } from "./reads";
import { t } from "./roundMessages";

/** How near each round came to the end, for operators and observers. */
export function Convergence({ market, auction }: InAuction) {
  const totals = new Map(useRounds(auction).map((each) => [each.round, each]));
  const { items } = useRead(roundKey(auction, "progress"), () =>
    answer(api.GET("/api/v1/auctions/{auction_id}/progress", { params: { path: inAuction(auction) } })),
  );
  const band = auction.rounds.kind === "tatonnement" ? auction.rounds.band : "0";
  const unit = priceUnit(market);
  const plot = useMemo((): Plot => {
    const later = items.slice(1);
    const moves = later.map((row) => (row.largest_move == null ? null : Number(row.largest_move)));
    const series = [
      { label: t.largestMove, values: moves },
      { label: t.settledBelow, values: later.map(() => Number(band)) },
    ];
    return { x: later.map((row) => row.round), counted: true, xLabel: t.round, yLabel: unit, series };
  }, [items, band, unit]);
  const table = {
    label: t.convergence,
    rows: items,
    empty: null,
    columns: [
      { title: t.round, cell: (row) => row.round },
      { title: t.changedOrders, kind: "number", cell: (row) => figure(row.changed_orders) },
      { title: t.movingOrders, kind: "number", cell: (row) => figure(row.moving_orders) },
      { title: t.largestMove, kind: "number", cell: (row) => row.largest_move && money(row.largest_move, market) },
      { title: t.volume, kind: "number", cell: (row) => quantity(totals.get(row.round)?.volume ?? "0", market) },
      { title: t.welfare, kind: "number", cell: (row) => money(totals.get(row.round)?.welfare ?? "0", market) },
    ],
  } satisfies TableProps<(typeof items)[number]>;
  const ending = items.at(-1)?.ending;
  return (
    <Panel title={t.convergence}>
      <p>{ending ? t.endings[ending] : t.stillMoving(items.at(-1)?.moving_orders ?? 0)}</p>
      {items.length > 2 ? <Chart summary={t.convergenceSummary} plot={plot} table={table} /> : <Table {...table} />}
    </Panel>
  );
}
