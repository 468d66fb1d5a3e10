import { useSuspenseQuery } from "@tanstack/react-query";
import { answer, api } from "@/api/client";
import { allItems } from "@/api/paging";
import { priceUnit } from "@/text/figures";
import { ButtonLink, Empty, Facts, Page, Panel } from "@/ui";
import { LatestDay } from "./Days";
import { isUnpriced, latestFacts } from "./latest";
import { t } from "./messages";

const REFRESH_MS = 30_000; // A visitor has no stream, and a board may be left on a wall all day.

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
          actions={<ButtonLink href={`/board/${market.id}`}>{t.history}</ButtonLink>}
        >
          <p className="muted">{`${market.commodity}, ${priceUnit(market)}`}</p>
          {market.latest && isUnpriced(market.latest) && <LatestDay market={market} refreshMs={REFRESH_MS} />}
          {market.latest ? <Facts large facts={latestFacts(market.latest, market)} /> : <p>{t.noneTraded}</p>}
        </Panel>
      ))}
    </Page>
  );
}
