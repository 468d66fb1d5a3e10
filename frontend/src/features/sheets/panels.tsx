/** The ways in and out of spreadsheets, on the pages that they belong to. */
import { useState } from "react";
import { useSearchParams } from "wouter";
import { useRounds } from "@/api/reads";
import { useMe } from "@/api/session";
import type { InAuction, Market } from "@/api/types";
import { useFormat } from "@/formats/load";
import { TextField } from "@/forms";
import type { Slots } from "@/shell/feature";
import { ButtonLink, Panel } from "@/ui";
import { Download } from "./Download";
import { t } from "./messages";

export function OrderSheets({ market, auction }: InAuction) {
  const { role } = useMe();
  const path = `/auctions/${auction.id}`;
  const lastRound = useRounds(auction).at(-1)?.round;
  const seesOrders = role === "trader" || auction.released;
  const sendsOrders = market.membership?.sides.length !== 0;
  const hasFreight = useFormat(auction.rules)?.hasFreight?.(auction.rules);
  const running = !auction.finished_at;
  return (
    <Panel title={t.spreadsheets}>
      {running && (
        <div className="row">
          {sendsOrders && <ButtonLink href={`${path}/orders/import`}>{t.importOrders}</ButtonLink>}
          {role === "trader" && hasFreight && auction.round <= 1 && (
            <ButtonLink href={`${path}/quotes/import`}>{t.importFreight}</ButtonLink>
          )}
        </div>
      )}
      {seesOrders && <Download label={role === "trader" ? t.yourOrders : t.allOrders} path={`${path}/orders`} />}
      {seesOrders && lastRound && <Download label={t.result} path={`${path}/rounds/${lastRound}/result`} />}
      {seesOrders && auction.status === "ended" && (
        <Download label={t.contracts} path="/contracts" query={{ auction_id: auction.id }} />
      )}
    </Panel>
  );
}

export function MarketSheets({ market }: { market: Market }) {
  return (
    <Panel title={t.spreadsheets}>
      <Download label={t.ordersTemplate} path={`/markets/${market.id}/templates/orders`} />
    </Panel>
  );
}

/** Of the product whose history is shown above it, or else of all. */
export function PriceSheets({ market }: { market: Market }) {
  const [parameters] = useSearchParams();
  return (
    <Panel title={t.spreadsheets}>
      <Download
        label={t.priceHistory}
        path={`/markets/${market.id}/prices`}
        query={{ commodity: parameters.get("product") }}
      />
    </Panel>
  );
}

/** The same contracts as the list above it, or those of them that were made in a period. */
export function ContractSheets() {
  const [parameters] = useSearchParams();
  const [from, setFrom] = useState("");
  const [to, setTo] = useState("");
  const query = {
    from,
    to,
    market_id: parameters.get("market"),
    status: parameters.get("status"),
    search: parameters.get("search"),
  };
  return (
    <Panel title={t.spreadsheets}>
      <div className="pair">
        <TextField type="date" label={t.contractsFrom} optional name="from" value={from} onChange={setFrom} />
        <TextField type="date" label={t.contractsTo} optional name="to" value={to} onChange={setTo} />
      </div>
      <Download label={t.contracts} path="/contracts" query={query} />
    </Panel>
  );
}

export function StatementSheets({ traderId, period }: Slots["statement"]) {
  const path = traderId ? `/traders/${traderId}/statement` : "/operator-account";
  return <OfPeriod label={t.statement} path={path} period={period} />;
}

export function BalanceSheets({ period }: Slots["balances"]) {
  return <OfPeriod label={t.balances} path="/balances" period={period} />;
}

function OfPeriod({ period, ...file }: Slots["balances"] & { label: string; path: string }) {
  return (
    <div className="card stack unprinted">
      <Download {...file} query={{ ...period, practice: String(period.practice) }} />
    </div>
  );
}

export function MemberSheets({ market }: { market: Market }) {
  return (
    <div className="row">
      <ButtonLink href={`/markets/${market.id}/members/import`}>{t.importMembers}</ButtonLink>
    </div>
  );
}

export function TraderSheets() {
  return (
    <div className="row">
      <ButtonLink href="/traders/import">{t.importTraders}</ButtonLink>
    </div>
  );
}
