/** Prices pooled by day, for a market whose auctions are too small to show one each. */
import { useSuspenseQuery, type QueryKey } from "@tanstack/react-query";
import { answer, api } from "@/api/client";
import { usePages, type ReadPage } from "@/api/paging";
import type { Schemas } from "@/api/types";
import { money, quantity } from "@/text/figures";
import { day } from "@/text/times";
import { Button, Facts, Panel, Table } from "@/ui";
import { latestFacts, type Goods, type Price } from "./latest";
import { t } from "./messages";

export type DailyPrice = Schemas["DailyPrice"];

const DAYS_AT_ONCE = 14;

/** It is the market's own date, and must not move with the reader's zone. */
const dayOf = (price: DailyPrice) => day(`${price.day}T00:00Z`, "UTC");

export const boardDays =
  (market_id: string, commodity?: string): ReadPage<DailyPrice> =>
  (query) =>
    answer(
      api.GET("/api/v1/board/{market_id}/prices/daily", {
        params: { path: { market_id }, query: { ...query, commodity } },
      }),
    );

export function Days({
  market,
  queryKey,
  readPage,
}: {
  market: Goods;
  queryKey: QueryKey;
  readPage: ReadPage<DailyPrice>;
}) {
  const { items, showMore } = usePages(queryKey, readPage, DAYS_AT_ONCE);
  return (
    <Panel title={t.byDay}>
      <Table
        label={t.byDay}
        rows={items}
        rowKey={(price) => price.day}
        empty={t.noneTraded}
        columns={[
          { title: t.day, cell: dayOf },
          {
            title: t.average,
            kind: "number",
            cell: (price) => (price.average_price === null ? "–" : money(price.average_price, market)),
          },
          { title: t.volume, kind: "number", cell: (price) => quantity(price.volume, market) },
        ]}
      />
      <p className="hint">{t.dayRule}</p>
      {showMore && <Button onClick={showMore}>{t.showEarlierDays}</Button>}
    </Panel>
  );
}

/** For the board: the latest day that has a price or, with none, the latest auction's volume. */
export function LatestDay({
  market,
  auction,
  refreshMs,
}: {
  market: Goods & { id: string };
  auction: Price;
  refreshMs: number;
}) {
  const { data } = useSuspenseQuery({
    queryKey: ["board", market.id, "latest day"],
    queryFn: () => boardDays(market.id)({ limit: DAYS_AT_ONCE }),
    refetchInterval: refreshMs,
  });
  const latest = data.items.find((price) => price.average_price !== null);
  if (!latest) return <Facts large facts={latestFacts(auction, market)} />;
  return (
    <Facts
      large
      facts={[
        [t.average, money(latest.average_price!, market)],
        [t.volume, quantity(latest.volume, market)],
        [t.day, dayOf(latest)],
      ]}
    />
  );
}
