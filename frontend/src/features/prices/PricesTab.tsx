import { Link } from "wouter";
import { marketKey } from "@/api/cache";
import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import type { Market } from "@/api/types";
import { Slot } from "@/shell/Slot";
import { Empty } from "@/ui";
import Forecast from "./Forecast";
import { History } from "./History";
import { t } from "./messages";

export default function PricesTab({ market }: { market: Market }) {
  const me = useMe();
  const runsMarket = me.role !== "trader" || me.trader_id === market.owner_id;
  if (market.disclosure === "private" && !runsMarket) return <Empty>{t.keptPrivate}</Empty>;
  const path = { market_id: market.id };
  return (
    <>
      <History
        market={market}
        queryKey={marketKey(market.id, "prices")}
        readPage={(query) => answer(api.GET("/api/v1/markets/{market_id}/prices", { params: { path, query } }))}
        readDays={(query) => answer(api.GET("/api/v1/markets/{market_id}/prices/daily", { params: { path, query } }))}
      />
      <Forecast market={market} />
      <Slot name="prices" props={{ market }} />
      {market.disclosure === "public" && !market.practice && (
        <p>
          <Link href={`/board/${market.id}`}>{t.onTheBoard}</Link>
        </p>
      )}
    </>
  );
}
