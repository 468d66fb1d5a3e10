import { Link } from "wouter";
import { answer, api } from "@/api/client";
import { useLive } from "@/api/live";
import { useUnfinishedAuctions } from "@/api/reads";
import { useMe } from "@/api/session";
import type { Auction, Market } from "@/api/types";
import { words } from "@/text/words";
import { AuctionClock, ButtonLink, Page, PagedTable, PracticeBadge, Searchable } from "@/ui";
import { goodsName } from "./goods";
import { t } from "./messages";

export default function MarketsPage() {
  const isOperator = useMe().role === "operator";
  return (
    <Page
      title={words.markets}
      actions={
        isOperator && (
          <ButtonLink kind="primary" href="/markets/new">
            {t.newMarket}
          </ButtonLink>
        )
      }
    >
      <div className="card stack">
        <Searchable>{(search) => <Markets search={search} />}</Searchable>
      </div>
    </Page>
  );
}

function Markets({ search }: { search?: string }) {
  const unfinished = useUnfinishedAuctions();
  const next = (market: Market) => unfinished.find((auction) => auction.market_id === market.id);
  return (
    <PagedTable<Market>
      label={words.markets}
      queryKey={["markets", search]}
      readPage={(page) => answer(api.GET("/api/v1/markets", { params: { query: { ...page, search } } }))}
      rowKey={(market) => market.id}
      empty={search ? words.noMatches : t.noMarkets}
      columns={[
        { title: words.market, cell: (market) => <Name market={market} /> },
        { title: t.commodity, cell: goodsName },
        { title: t.nextAuction, cell: (market) => <Status auction={next(market)} /> },
        { title: t.clock, cell: (market) => next(market) && <AuctionClock auction={next(market)!} /> },
      ]}
    />
  );
}

function Name({ market }: { market: Market }) {
  useLive(market);
  return (
    <>
      <Link href={`/markets/${market.id}`}>{market.name}</Link> <PracticeBadge of={market} />
    </>
  );
}

function Status({ auction }: { auction?: Auction }) {
  return auction ? <Link href={`/auctions/${auction.id}`}>{words.statuses[auction.status]}</Link> : t.nonePlanned;
}
