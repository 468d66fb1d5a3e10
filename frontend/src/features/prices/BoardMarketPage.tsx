import { useParams } from "wouter";
import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { priceUnit } from "@/text/figures";
import { Page } from "@/ui";
import { ByProduct } from "./ByProduct";
import { boardDays } from "./Days";
import { History } from "./History";
import { t } from "./messages";

export default function BoardMarketPage() {
  const path = { market_id: useParams<{ id: string }>().id };
  const market = useRead(["board", path], () => answer(api.GET("/api/v1/board/{market_id}", { params: { path } })));
  return (
    <Page
      title={market.name}
      parent={{ href: "/board", label: t.board }}
      lead={market.commodities.length === 1 && `${market.commodity}, ${priceUnit(market)}`}
    >
      <ByProduct market={market} products={market.commodities}>
        {({ id: commodity, unit }) => (
          <History
            market={{ ...market, unit }}
            queryKey={["board", path, "prices", commodity]}
            readPage={(query) =>
              answer(api.GET("/api/v1/board/{market_id}/prices", { params: { path, query: { ...query, commodity } } }))
            }
            readDays={boardDays(market.id, commodity)}
          />
        )}
      </ByProduct>
    </Page>
  );
}
