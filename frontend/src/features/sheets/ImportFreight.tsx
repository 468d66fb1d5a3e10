import { useParams } from "wouter";
import { answer, api } from "@/api/client";
import { useAuction } from "@/api/reads";
import { useFormat } from "@/formats/load";
import { t as formats } from "@/formats/messages";
import { priceUnit } from "@/text/figures";
import { words } from "@/text/words";
import { AuctionClock, Notice, Page } from "@/ui";
import { Download } from "./Download";
import { Importer } from "./Importer";
import { asBody, type SendSheet } from "./importing";
import { t } from "./messages";

export default function ImportFreight() {
  const { market, auction } = useAuction(useParams<{ id: string }>().id);
  const hasFreight = useFormat(auction.rules)?.hasFreight?.(auction.rules);
  const back = {
    href: `/auctions/${auction.id}`,
    label: `${market.commodity} · ${words.auctionNumber(auction.number)}`,
  };
  const send: SendSheet = (content, query) => {
    const params = { path: { auction_id: auction.id }, query };
    return answer(api.POST("/api/v1/auctions/{auction_id}/quotes/import", { params, ...asBody(content) }));
  };
  return (
    <Page title={t.importFreight} parent={back} actions={<AuctionClock auction={auction} />}>
      <Importer send={send} market={market} confirm={t.sendQuotes} back={back}>
        {!hasFreight && <Notice tone="warning">{formats.quotesUnused}</Notice>}
        <p>{t.freightHolds(priceUnit(market))}</p>
        <Download label={t.routes} path={`/auctions/${auction.id}/quotes`} />
      </Importer>
    </Page>
  );
}
