import { useSuspenseQueries } from "@tanstack/react-query";
import { Link } from "wouter";
import { commodityOf, hasSeveral } from "@/api/commodities";
import { useLive } from "@/api/live";
import { ownOrdersKey, readOwnOrders, useMarkets, useUnfinishedAuctions } from "@/api/reads";
import { useMe } from "@/api/session";
import type { InAuction } from "@/api/types";
import { words } from "@/text/words";
import { AuctionClock, Badge, Button, ButtonLink, Empty, PracticeBadge, StatusBadge, useShowMore } from "@/ui";
import { t } from "./messages";

const CARDS_AT_ONCE = 12;

interface Entry extends InAuction {
  /** How many the trader has, in an open auction of a market where they may buy or sell. A carrier sends none. */
  orders?: number;
}

const wantsOrder = ({ auction, orders }: Entry) => orders === 0 && auction.round === 1;

/** By deadline, those of the trader's own markets first. */
function useEntries(): Entry[] {
  const markets = new Map(useMarkets().map((market) => [market.id, market]));
  const all = useUnfinishedAuctions().flatMap((auction) => {
    const market = markets.get(auction.market_id);
    return market ? [{ market, auction }] : [];
  });
  const open = all.filter(
    ({ market, auction }) => market.membership?.sides.length && ["listing", "open"].includes(auction.status),
  );
  const queries = open.map(({ auction }) => ({
    queryKey: ownOrdersKey(auction),
    queryFn: () => readOwnOrders(auction.id),
  }));
  const orders = useSuspenseQueries({ queries });
  return all
    .map((each) => ({ ...each, orders: orders[open.indexOf(each)]?.data.length }))
    .sort((a, b) => Number(!a.market.membership) - Number(!b.market.membership));
}

export function RunningAuctions() {
  const isOperator = useMe().role === "operator";
  const entries = useEntries();
  if (!useMarkets().length) return null;
  const urgent = entries.filter((entry) => wantsOrder(entry) || (isOperator && entry.auction.status === "halted"));
  const later = entries.filter(({ auction }) => auction.status === "scheduled");
  const running = entries.filter((entry) => !urgent.includes(entry) && !later.includes(entry));
  return (
    <>
      <Group title={t.needsYou} entries={urgent} />
      <Group title={t.runningNow} entries={running} empty={urgent.length ? undefined : t.nothingRunning} />
      <Group title={t.comingUp} entries={later} />
    </>
  );
}

function Group({ title, entries, empty }: { title: string; entries: Entry[]; empty?: string }) {
  const { items, showMore } = useShowMore(entries, CARDS_AT_ONCE);
  if (!entries.length && !empty) return null;
  return (
    <section className="stack" aria-label={title}>
      <h2>{title}</h2>
      {entries.length ? (
        <div className="cards">
          {items.map((entry) => (
            <Card key={entry.auction.id} {...entry} />
          ))}
        </div>
      ) : (
        <Empty>{empty}</Empty>
      )}
      {showMore && <Button onClick={showMore}>{words.showMore}</Button>}
    </section>
  );
}

function Card(entry: Entry) {
  const { market, auction, orders } = entry;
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
          {hasSeveral(auction) ? t.products(auction.commodities.length) : commodityOf(auction, null).name} ·{" "}
          {words.auctionNumber(auction.number)}
        </div>
      </div>
      <AuctionClock auction={auction} />
      <div className="heading">
        <ButtonLink kind={wantsOrder(entry) ? "primary" : "plain"} href={`/auctions/${auction.id}`}>
          {wantsOrder(entry) ? (hasSeveral(auction) ? t.fillInList : t.placeOrder) : t.view}
        </ButtonLink>
        {orders != null && (
          <Badge tone={orders ? "good" : "warning"}>{orders ? t.ordersIn(orders) : t.noOrderYet}</Badge>
        )}
      </div>
    </article>
  );
}
