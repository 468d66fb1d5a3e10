import { useMemo } from "react";
import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { commodityOf } from "@/api/commodities";
import type { InAuction, Result } from "@/api/types";
import { figure, money, priceUnit, quantity } from "@/text/figures";
import { unitName } from "@/text/units";
import { words } from "@/text/words";
import { Empty } from "@/ui";
import { Chart, type Plot, type Series } from "@/ui/Chart";
import type { Goods } from "../format";
import { levelsOf, limitsFor, offerFor, pricesAt, type BookOrder, type Level } from "./curves";
import { t } from "./messages";

type Totals = Pick<Result, "volume" | "buy_price" | "sell_price">;

export default function SupplyAndDemand({
  productId,
  result: whole,
  ...sale
}: InAuction & { result: Result; productId: string }) {
  const { auction } = sale;
  const { currency } = sale.market;
  const { unit } = commodityOf(auction, productId);
  const market = useMemo(() => ({ currency, unit }), [currency, unit]);
  const result: Totals = whole.commodities?.find(({ id }) => id === productId) ?? whole;
  const path = { auction_id: auction.id, number: whole.round };
  const book = useRead(["once", "book", path], () =>
    answer(api.GET("/api/v1/auctions/{auction_id}/rounds/{number}/book", { params: { path } })),
  );
  const levels = useMemo(
    () => levelsOf(limitsFor(productId, book.orders as BookOrder[], whole)),
    [book, productId, whole],
  );
  const plot = useMemo(() => plotOf(levels, result, market), [levels, result, market]);
  if (!levels.length) return <Empty>{t.noOrdersForIt}</Empty>;
  return (
    <>
      <Chart<Level>
        summary={
          result.buy_price && result.volume
            ? t.curvesMeet(quantity(result.volume, market), money(result.buy_price, market))
            : t.nothingTraded
        }
        plot={plot}
        table={{
          label: t.supplyAndDemand,
          rows: levels,
          empty: t.nothingTraded,
          columns: [
            { title: words.price, cell: (level) => money(level.price, market) },
            { title: t.supply, kind: "number", cell: (level) => figure(level.supply) },
            { title: t.demand, kind: "number", cell: (level) => figure(level.demand) },
          ],
        }}
      />
      {(book.orders as BookOrder[]).some((order) => order.alternatives?.length && offerFor(productId, order)) && (
        <p className="hint">{t.eitherOrInChart}</p>
      )}
    </>
  );
}

function plotOf(levels: Level[], result: Totals, market: Goods): Plot {
  const volume = Number(result.volume);
  const corners = levels.flatMap((level) => [Number(level.supply.toFixed()), Number(level.demand.toFixed())]);
  const x = [...new Set([0, volume, ...corners])].sort((a, b) => a - b);
  const point = (label: string, price?: string | null): Series[] =>
    price ? [{ label, shape: "points", values: x.map((at) => (at === volume ? Number(price) : null)) }] : [];
  return {
    x,
    xLabel: `${words.quantity} (${unitName(market.unit)})`,
    yLabel: priceUnit(market),
    series: [
      { label: t.supply, shape: "steps", values: pricesAt(x, levels, "supply") },
      { label: t.demand, shape: "steps", values: pricesAt(x, levels, "demand") },
      ...(result.buy_price === result.sell_price
        ? point(t.clearingPoint, result.buy_price)
        : [...point(t.buyersPay, result.buy_price), ...point(t.sellersGet, result.sell_price)]),
    ],
  };
}
