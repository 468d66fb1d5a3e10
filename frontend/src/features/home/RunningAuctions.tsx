import { Link } from "wouter";
import { useLive } from "@/api/live";
import { useMarkets, useOwnOrders, useUnfinishedAuctions } from "@/api/reads";
import { useMe } from "@/api/session";
import type { InAuction } from "@/api/types";
import { words } from "@/text/words";
import { AuctionClock, Badge, Boundary, ButtonLink, Empty, PracticeBadge, StatusBadge } from "@/ui";
import { t } from "./messages";

const MOST_CARDS = 12;

export function RunningAuctions() {
  const isTrader = useMe().role === "trader";
  const markets = new Map(useMarkets().map((market) => [market.id, market]));
  const all = useUnfinishedAuctions().flatMap((auction) => {
    const market = markets.get(auction.market_id);
    return market ? [{ market, auction }] : [];
  });
  if (!markets.size) return null;
  const ownFirst = all.toSorted((a, b) => Number(!a.market.membership) - Number(!b.market.membership));
  const groupOf = ({ auction: { status } }: InAuction) =>
    status === "scheduled" ? t.comingUp : status === "halted" && !isTrader ? t.needsYou : t.runningNow;
  const group = (title: string) => ownFirst.filter((each) => groupOf(each) === title);
  return (
    <>
      <Group title={t.needsYou} auctions={group(t.needsYou)} />
      <Group title={t.runningNow} auctions={group(t.runningNow)} empty={t.nothingRunning} />
      <Group title={t.comingUp} auctions={group(t.comingUp)} />
    </>
  );
}

function Group({ title, auctions, empty }: { title: string; auctions: InAuction[]; empty?: string }) {
  if (!auctions.length && !empty) return null;
  return (
    <section className="stack" aria-label={title}>
      <h2>{title}</h2>
      {auctions.length ? (
        <div className="cards">
          {auctions.slice(0, MOST_CARDS).map((each) => (
            <Card key={each.auction.id} {...each} />
          ))}
        </div>
      ) : (
        <Empty>{empty}</Empty>
      )}
      {auctions.length > MOST_CARDS && <ButtonLink href="/markets">{t.allMarkets}</ButtonLink>}
    </section>
  );
}

function Card({ market, auction }: InAuction) {
  useLive(market);
  return (
    <article className="card stack" aria-label={market.name}>
      <div className="stack tight">
        <h3>
          <Link href={`/markets/${market.id}`}>{market.name}</Link>
        </h3>
        <div className="row hint">
          <StatusBadge auction={auction} />
          <PracticeBadge of={market} />
          {market.commodity} · {words.auctionNumber(auction.number)}
        </div>
      </div>
      <AuctionClock auction={auction} />
      {market.membership && auction.status === "open" ? (
        <Boundary>
          <NextStep market={market} auction={auction} />
        </Boundary>
      ) : (
        <ButtonLink href={`/auctions/${auction.id}`}>{t.view}</ButtonLink>
      )}
    </article>
  );
}

function NextStep({ auction }: InAuction) {
  const count = useOwnOrders(auction).length;
  const wanted = !count && auction.round === 1;
  return (
    <div className="heading">
      <ButtonLink kind={wanted ? "primary" : "plain"} href={`/auctions/${auction.id}`}>
        {wanted ? t.placeOrder : t.view}
      </ButtonLink>
      <Badge tone={count ? "good" : "warning"}>{count ? t.ordersIn(count) : t.noOrderYet}</Badge>
    </div>
  );
}
