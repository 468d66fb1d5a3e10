import { useSuspenseQuery } from "@tanstack/react-query";
import { answer, api, isRefusal } from "@/api/client";
import { commodityOf, hasSeveral } from "@/api/commodities";
import { useMe } from "@/api/session";
import type { InAuction, Schemas } from "@/api/types";
import { useFormat } from "@/formats/load";
import { t as results } from "@/results/messages";
import { Big, inPercent } from "@/text/decimals";
import { figure, money, quantity } from "@/text/figures";
import { ActionButton, Badge, Notice, Panel } from "@/ui";
import { t } from "./messages";
import "./what-if.css";

type Compared = Schemas["ComparedRule"];
type Totals = Schemas["ComparedTotals"];

const POLL_MS = 1000;

function useComparison(auction_id: string) {
  return useSuspenseQuery({
    queryKey: ["comparison", auction_id],
    queryFn: () =>
      answer(api.GET("/api/v1/auctions/{auction_id}/comparison", { params: { path: { auction_id } } })).catch(
        (error: unknown) => {
          if (isRefusal(error, "not_compared")) return null;
          throw error;
        },
      ),
    refetchInterval: ({ state }) => state.data?.status === "running" && POLL_MS,
  }).data;
}

export default function WhatIf({ market, auction }: InAuction) {
  const comparison = useComparison(auction.id);
  const isOperator = useMe().role === "operator";
  const unfinished =
    comparison?.status === "failed" ||
    (comparison?.status === "done" && comparison.rules.some(({ outcome }) => outcome === "out_of_time"));
  const params = { path: { auction_id: auction.id } };
  return (
    <Panel title={t.title}>
      <p>{t.caveat}</p>
      {hasSeveral(auction) && <p className="muted">{t.wholeSale}</p>}
      {comparison && comparison.rules.length > 0 && (
        <Columns market={market} auction={auction} rules={comparison.rules} />
      )}
      {comparison?.status === "running" && <Notice>{t.running}</Notice>}
      {comparison?.status === "failed" && <Notice tone="bad">{t.failed}</Notice>}
      {comparison?.status === "done" && comparison.rules.length === 1 && <p className="muted">{t.onlyRule}</p>}
      {!comparison && !isOperator && <p className="muted">{t.notAsked}</p>}
      {isOperator && (!comparison || unfinished) && (
        <div className="row">
          <ActionButton send={() => answer(api.POST("/api/v1/auctions/{auction_id}/comparison", { params }))}>
            {comparison ? t.again : t.compare}
          </ActionButton>
        </div>
      )}
    </Panel>
  );
}

type Measure = [string, (totals: Totals) => string];

function measures({ market, auction }: InAuction): Measure[] {
  const price = (amount: string | null) => (amount == null ? "–" : money(Big(amount).round(4), market));
  const gain = (amount: string, share: string | null) =>
    money(amount, market) + (share == null ? "" : ` (${figure(inPercent(share).round(0))}%)`);
  const ofOneProduct: Measure[] = [
    [t.volume, (totals) => quantity(totals.volume, commodityOf(auction, null))],
    [t.buyPrice, (totals) => price(totals.average_buy_price)],
    [t.sellPrice, (totals) => price(totals.average_sell_price)],
  ];
  return [
    ...(hasSeveral(auction) ? [] : ofOneProduct),
    [results.welfare, (totals) => money(totals.welfare, market)],
    [t.buyersGain, (totals) => gain(totals.buyers_gain, totals.buyers_share)],
    [t.sellersGain, (totals) => gain(totals.sellers_gain, totals.sellers_share)],
    [results.operatorBalance, (totals) => money(totals.operator_balance, market)],
  ];
}

function Columns({ market, auction, rules }: InAuction & { rules: Compared[] }) {
  const format = useFormat(market.rules);
  // As the wizard calls it, less any advice in brackets.
  const ruleName = (name: string) =>
    name === "mixed" ? t.mixed : (format?.pricings[name]?.label.replace(/ \(.*\)/, "") ?? name);
  return (
    <div className="what-if">
      {rules.map(({ name, chosen, outcome, totals, detail }) => (
        <article key={name} className="stack tight" aria-label={ruleName(name)}>
          <h3>
            {ruleName(name)} {chosen && <Badge tone="good">{t.chosen}</Badge>}
          </h3>
          {totals ? (
            <dl>
              {measures({ market, auction }).map(([label, show]) => (
                <div key={label}>
                  <dt>{label}</dt>
                  <dd>{show(totals)}</dd>
                </div>
              ))}
            </dl>
          ) : (
            outcome !== "cleared" && (
              <>
                <p>{t.outcomes[outcome]}</p>
                <code>{detail}</code>
              </>
            )
          )}
        </article>
      ))}
    </div>
  );
}
