import { useState } from "react";
import { useParams } from "wouter";
import { answer, api } from "@/api/client";
import { hasSeveral, settingFor } from "@/api/commodities";
import { useAuction, useMembers } from "@/api/reads";
import { useMe } from "@/api/session";
import type { Market } from "@/api/types";
import { SelectField } from "@/forms";
import { priceUnit } from "@/text/figures";
import { words } from "@/text/words";
import { AuctionClock, Page } from "@/ui";
import { Download } from "./Download";
import { Importer } from "./Importer";
import { asBody, type SendSheet } from "./importing";
import { t } from "./messages";

export default function ImportOrders() {
  const sale = useAuction(useParams<{ id: string }>().id);
  const { auction } = sale;
  // A change to the market's products does not reach an auction that has opened.
  const market = hasSeveral(auction)
    ? { ...sale.market, commodities: auction.commodities }
    : settingFor(sale, null).market;
  const isOperator = useMe().role === "operator";
  const [traderId, setTraderId] = useState("");
  const back = {
    href: `/auctions/${auction.id}`,
    label: `${hasSeveral(auction) ? market.name : market.commodity} · ${words.auctionNumber(auction.number)}`,
  };
  const send: SendSheet = (content, query) => {
    const params = { path: { auction_id: auction.id }, query: { ...query, trader_id: traderId || undefined } };
    return answer(api.POST("/api/v1/auctions/{auction_id}/orders/import", { params, ...asBody(content) }));
  };
  return (
    <Page title={t.importOrders} parent={back} actions={<AuctionClock auction={auction} />}>
      {isOperator && <WhoseOrders market={market} value={traderId} onChange={setTraderId} />}
      <Importer key={traderId} send={send} market={market} confirm={t.placeOrders} back={back}>
        <p>{hasSeveral(auction) ? t.ordersOfProductsHold : t.ordersHold(priceUnit(market))}</p>
        <p className="hint">{t.aboutIds}</p>
        <Download label={t.template} path={`/markets/${market.id}/templates/orders`} />
      </Importer>
    </Page>
  );
}

function WhoseOrders({ market, ...binding }: { market: Market; value: string; onChange: (id: string) => void }) {
  const members = useMembers(market.id).map(({ trader_id, name }) => ({ value: trader_id, label: name }));
  const options = [{ value: "", label: t.namedInSheet }, ...members];
  return (
    <div className="card">
      <SelectField label={t.whoseOrders} hint={t.onTheRecord} name="trader" options={options} {...binding} />
    </div>
  );
}
