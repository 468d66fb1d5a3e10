import type { QueryKey } from "@tanstack/react-query";
import { useMemo } from "react";
import { usePages, type ReadPage } from "@/api/paging";
import type { Schemas } from "@/api/types";
import { money, priceUnit } from "@/text/figures";
import { dateTime } from "@/text/times";
import { unitsName } from "@/text/units";
import { Button, Empty, Facts, Panel, Table, type Column } from "@/ui";
import { Chart, type Plot } from "@/ui/Chart";
import { Days, type DailyPrice } from "./Days";
import { isUnpriced, latestFacts, pricesOf, type Goods, type Price } from "./latest";
import { t } from "./messages";
import { Volume } from "./Volume";

const AUCTIONS_AT_ONCE = 250;

interface Props {
  market: Goods;
  queryKey: QueryKey;
  readPage: ReadPage<Schemas["Price"]>;
  readDays: ReadPage<DailyPrice>;
}

export function History({ market, queryKey, readPage, readDays }: Props) {
  const { items, showMore } = usePages(queryKey, readPage, AUCTIONS_AT_ONCE);
  const stable = JSON.stringify(items);
  const { currency, unit } = market;
  const [pricePlot, volumePlot] = useMemo(
    () => plots(JSON.parse(stable) as Price[], { currency, unit }),
    [stable, currency, unit],
  );
  if (!items.length) return <Empty>{t.noneEnded}</Empty>;
  const latest = items.find((price) => price.volume !== "0");
  const when: Column<Price> = { title: t.closed, cell: (price) => dateTime(price.closed_at) };
  const volume: Column<Price> = {
    title: t.volume,
    kind: "number",
    cell: (price) => <Volume price={price} market={market} />,
  };
  const undone = items.filter((price) => price.annulled_at || (price.volume === "0" && price.cleared_volume));
  const prices = pricesOf(items).map(({ label, of }): Column<Price> => ({
    title: label,
    kind: "number",
    cell: (price) => (of(price) === null ? "–" : money(of(price)!, market)),
  }));
  return (
    <>
      {latest && (
        <Panel title={t.latest}>
          <Facts large facts={latestFacts(latest, market)} />
        </Panel>
      )}
      {items.some(isUnpriced) && <Days market={market} queryKey={[...queryKey, "daily"]} readPage={readDays} />}
      {prices.length > 0 && (
        <Panel title={t.priceHistory}>
          <Chart
            summary={t.priceChart}
            plot={pricePlot}
            table={{ label: t.priceHistory, columns: [when, ...prices, volume], rows: items, empty: null }}
          />
          {items.some((price) => price.volume !== "0" && price.buy_price === null) && (
            <p className="hint">{t.averageRule}</p>
          )}
        </Panel>
      )}
      <Panel title={t.volumeHistory}>
        <Chart
          summary={t.volumeChart}
          plot={volumePlot}
          table={{ label: t.volumeHistory, columns: [when, volume], rows: items, empty: null }}
        />
      </Panel>
      {undone.length > 0 && (
        <Panel title={t.undone}>
          <p className="hint">{t.undoneRule}</p>
          <Table label={t.undone} columns={[when, volume]} rows={undone} empty={null} />
        </Panel>
      )}
      {showMore && <Button onClick={showMore}>{t.showEarlier}</Button>}
    </>
  );
}

function plots(newestFirst: Price[], market: Goods): [Plot, Plot] {
  const prices = newestFirst.toReversed();
  const times = { x: prices.map((price) => Date.parse(price.closed_at) / 1000), time: true, xLabel: t.closed };
  const series = pricesOf(prices).map(({ label, of }) => ({
    label,
    values: prices.map((price) => (of(price) === null ? null : Number(of(price)))),
  }));
  const volumes = { label: t.volume, values: prices.map((price) => Number(price.volume)) };
  return [
    { ...times, yLabel: priceUnit(market), series },
    { ...times, yLabel: unitsName(market.unit), series: [volumes] },
  ];
}
