import { useSuspenseQueries } from "@tanstack/react-query";
import { Link } from "wouter";
import { marketKey } from "@/api/cache";
import { hasSeveral, settingFor } from "@/api/commodities";
import { readAuction, readOwnAuctionIds, readResult, useMarkets } from "@/api/reads";
import type { Market } from "@/api/types";
import { aboutProduct } from "@/orders/sentence";
import { AnnulmentNotice } from "@/results/Annulments";
import { correctionOf, correctionSentence, readCorrections, type Corrected } from "@/results/corrections";
import { fillSentence, partsOf } from "@/results/fills";
import { isZero } from "@/text/decimals";
import { dateTime } from "@/text/times";
import { Button, Empty, Panel, PracticeBadge, useShowMore } from "@/ui";
import { t } from "./messages";

const MARKETS_AT_ONCE = 20;
const MOST_FILLS = 3;
const AUCTIONS_SEARCHED = 4;

async function readLatest(market: Market): Promise<Corrected | null> {
  for (const id of (await readOwnAuctionIds(market.id)).slice(0, AUCTIONS_SEARCHED)) {
    const auction = await readAuction(id);
    const result = auction.status === "ended" ? await readResult(auction, auction.round) : undefined;
    if (result?.fills.length) return { market, auction, result, corrections: await readCorrections(auction) };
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

/** A correction covers all the orders for its product, so it is said once. */
function sentencesOf(sale: Corrected): string[] {
  const { auction, result } = sale;
  const fills = result.fills.flatMap((fill) => partsOf(fill, result.trades));
  if (hasSeveral(auction)) fills.sort((a, b) => Number(isZero(a.quantity)) - Number(isZero(b.quantity)));
  const standing = fills.filter((fill) => !correctionOf(sale, fill));
  return [
    ...sale.corrections.map((each) => aboutProduct(sale, each.commodity_id, correctionSentence(sale, each))),
    ...standing.map((fill) =>
      aboutProduct(sale, fill.commodity, fillSentence(fill, settingFor(sale, fill.commodity).market, result.final)),
    ),
  ];
}

function Fills(sale: Corrected) {
  const sentences = sentencesOf(sale);
  return (
    <>
      {sentences.slice(0, MOST_FILLS).map((sentence, index) => (
        <p key={index} className="sentence">
          {sentence}
        </p>
      ))}
      {sentences.length > MOST_FILLS && <p>{t.moreOrders(sentences.length - MOST_FILLS)}</p>}
      {sale.auction.annulments.map((annulment) => (
        <AnnulmentNotice key={annulment.commodities[0]} auction={sale.auction} annulment={annulment} />
      ))}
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
      {latest.map(({ market, auction, result, corrections }) => (
        <li key={auction.id} className="stack tight">
          <Fills {...{ market, auction, result, corrections }} />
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
