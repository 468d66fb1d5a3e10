import { Link } from "wouter";
import { marketKey, useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { forCommodity } from "@/api/commodities";
import { useMe } from "@/api/session";
import type { Market } from "@/api/types";
import { Slot } from "@/shell/Slot";
import { Empty } from "@/ui";
import { ByProduct } from "./ByProduct";
import Forecast from "./Forecast";
import { History } from "./History";
import { t } from "./messages";

export default function PricesTab({ market }: { market: Market }) {
  const me = useMe();
  const runsMarket = me.role !== "trader" || me.trader_id === market.owner_id;
  return market.disclosure === "private" && !runsMarket ? <Empty>{t.keptPrivate}</Empty> : <Prices market={market} />;
}

function Prices({ market }: { market: Market }) {
  const path = { market_id: market.id };
  const { items } = useRead(marketKey(market.id, "priced products"), () =>
    answer(api.GET("/api/v1/markets/{market_id}/commodities", { params: { path } })),
  );
  return (
    <>
      <ByProduct market={market} products={items}>
        {({ id }) => <OfProduct market={forCommodity(market, id)} commodity={id} />}
      </ByProduct>
      <Slot name="prices" props={{ market }} />
      {market.disclosure === "public" && !market.practice && (
        <p>
          <Link href={`/board/${market.id}`}>{t.onTheBoard}</Link>
        </p>
      )}
    </>
  );
}

function OfProduct({ market, commodity }: { market: Market; commodity: string }) {
  const asking = (page: object) => ({ params: { path: { market_id: market.id }, query: { ...page, commodity } } });
  return (
    <>
      <History
        market={market}
        queryKey={marketKey(market.id, "price history", commodity)}
        readPage={(page) => answer(api.GET("/api/v1/markets/{market_id}/prices", asking(page)))}
        readDays={(page) => answer(api.GET("/api/v1/markets/{market_id}/prices/daily", asking(page)))}
      />
      <Forecast market={market} />
    </>
  );
}
