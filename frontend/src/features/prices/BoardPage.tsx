import { useSuspenseQuery } from "@tanstack/react-query";
import { answer, api } from "@/api/client";
import { allItems } from "@/api/paging";
import type { Schemas } from "@/api/types";
import { priceUnit } from "@/text/figures";
import { ButtonLink, Empty, Facts, Page, Panel } from "@/ui";
import { LatestDay } from "./Days";
import { isUnpriced, latestFacts } from "./latest";
import { t } from "./messages";
import { PriceList } from "./PriceList";

const REFRESH_MS = 30_000; // A visitor has no stream, and a board may be left on a wall all day.

function Latest({ market }: { market: Schemas["BoardMarket"] }) {
  if (!market.latest) return <p>{t.noneTraded}</p>;
  if (isUnpriced(market.latest)) return <LatestDay market={market} auction={market.latest} refreshMs={REFRESH_MS} />;
  return <Facts large facts={latestFacts(market.latest, market)} />;
}

export default function BoardPage() {
  const { data: markets } = useSuspenseQuery({
    queryKey: ["board"],
    queryFn: () => allItems((query) => answer(api.GET("/api/v1/board", { params: { query } }))),
    refetchInterval: REFRESH_MS,
  });
  return (
    <Page title={t.board}>
      {!markets.length && <Empty>{t.nonePublic}</Empty>}
      {markets.map((market) => (
        <Panel
          key={market.id}
          title={market.name}
          actions={
            <ButtonLink href={`/board/${market.id}`}>
              {market.commodities.length > 1 ? t.allProducts : t.history}
            </ButtonLink>
          }
        >
          {market.commodities.length > 1 ? (
            <PriceList
              market={market}
              products={market.commodities.filter(({ active }) => active)}
              href={`/board/${market.id}`}
            />
          ) : (
            <>
              <p className="muted">{`${market.commodity}, ${priceUnit(market)}`}</p>
              <Latest market={market} />
            </>
          )}
        </Panel>
      ))}
    </Page>
  );
}
