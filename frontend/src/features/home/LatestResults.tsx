import { useSuspenseQueries } from "@tanstack/react-query";
import { Link } from "wouter";
import { marketKey } from "@/api/cache";
import { hasSeveral, settingFor } from "@/api/commodities";
import { readAuction, readOwnAuctionIds, readResult, useMarkets } from "@/api/reads";
import type { InAuction, Market, Result } from "@/api/types";
import { aboutProduct } from "@/orders/sentence";
import { fillSentence, partsOf } from "@/results/fills";
import { isZero } from "@/text/decimals";
import { dateTime } from "@/text/times";
import { Button, Empty, Panel, PracticeBadge, useShowMore } from "@/ui";
import { t } from "./messages";

const MARKETS_AT_ONCE = 20;
const MOST_FILLS = 3;
const AUCTIONS_SEARCHED = 4;

async function readLatest(market: Market): Promise<(InAuction & { result: Result }) | null> {
  for (const id of (await readOwnAuctionIds(market.id)).slice(0, AUCTIONS_SEARCHED)) {
    const auction = await readAuction(id);
    const result = auction.status === "ended" ? await readResult(auction, auction.round) : undefined;
    if (result?.fills.length) return { market, auction, result };
  }
  return null;
}

/** In each market, what the trader got from the last auction that they ordered in. */
export function LatestResults() {
  const markets = useMarkets().filter((market) => market.membership);
  const { items, showMore } = useShowMore(markets, MARKETS_AT_ONCE);
  if (!markets.length) return null;
  return (
    <Panel title={t.latestResults}>
      <Results markets={items} />
      {showMore && <Button onClick={showMore}>{t.moreMarkets}</Button>}
    </Panel>
  );
}

function Fills({ result, ...sale }: InAuction & { result: Result }) {
  const fills = result.fills.flatMap((fill) => partsOf(fill, result.trades));
  if (hasSeveral(sale.auction)) fills.sort((a, b) => Number(isZero(a.quantity)) - Number(isZero(b.quantity)));
  return (
    <>
      {fills.slice(0, MOST_FILLS).map((fill, index) => (
        <p key={index} className="sentence">
          {aboutProduct(
            sale,
            fill.commodity,
            fillSentence(fill, settingFor(sale, fill.commodity).market, result.final),
          )}
        </p>
      ))}
      {fills.length > MOST_FILLS && <p>{t.moreOrders(fills.length - MOST_FILLS)}</p>}
    </>
  );
}

function Results({ markets }: { markets: Market[] }) {
  const queries = markets.map((market) => ({
    queryKey: marketKey(market.id, "latest result"),
    queryFn: () => readLatest(market),
  }));
  const latest = useSuspenseQueries({ queries })
    .flatMap(({ data }) => data ?? [])
    .sort((a, b) => Date.parse(b.result.cleared_at) - Date.parse(a.result.cleared_at));
  if (!latest.length) return <Empty>{t.noResults}</Empty>;
  return (
    <ul className="items">
      {latest.map(({ market, auction, result }) => (
        <li key={auction.id} className="stack tight">
          <Fills {...{ market, auction, result }} />
          <p className="row muted">
            <Link href={`/auctions/${auction.id}`}>
              {market.name}, {dateTime(result.cleared_at)}
            </Link>
            <PracticeBadge of={market} />
          </p>
        </li>
      ))}
    </ul>
  );
}
