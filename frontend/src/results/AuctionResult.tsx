import { lazy, useDeferredValue } from "react";
import { useOwnOrders, useResult, useRounds } from "@/api/reads";
import { useMe } from "@/api/session";
import type { Fill, InAuction, Market, Order, Result } from "@/api/types";
import { useFormat } from "@/formats/load";
import { Slot } from "@/shell/Slot";
import { isZero } from "@/text/decimals";
import { money, quantity } from "@/text/figures";
import { remarkText } from "@/text/wording";
import { words } from "@/text/words";
import { Badge, Boundary, Empty, Facts, Notice, Panel } from "@/ui";
import { entryText, fillSentence, netAmount, ownFreight, reasonText } from "./fills";
import { t } from "./messages";

const AllFills = lazy(() => import("./AllFills"));
const Revisions = lazy(() => import("@/orders/Revisions"));

/** The latest result, if any round has cleared. The one before stays on the page until it has been read. */
export function AuctionResult(props: InAuction) {
  const round = useDeferredValue(useRounds(props.auction).at(-1)?.round);
  return round != null && <RoundResult {...props} round={round} />;
}

function RoundResult({ market, auction, round }: InAuction & { round: number }) {
  const result = useResult(auction, round);
  const format = useFormat(auction.rules);
  const isTrader = useMe().role === "trader";
  const shown = { market, auction, result };
  return (
    <>
      <Panel
        title={result.final ? t.result : t.roundResult(round)}
        actions={
          <Badge tone={result.final ? "good" : "warning"}>{result.final ? t.final.badge : t.provisional.badge}</Badge>
        }
      >
        {!result.final && <Notice tone="warning">{t.notFinal}</Notice>}
        {isTrader && market.membership && <OwnFills {...shown} />}
        {result.remarks?.map((remark) => (
          <Notice key={remark.code}>{remarkText(remark)}</Notice>
        ))}
        <Totals market={market} result={result} large={!isTrader} />
      </Panel>
      {format?.ResultView && (
        <Boundary quiet>
          <format.ResultView {...shown} rules={auction.rules} />
        </Boundary>
      )}
      {!isTrader && auction.released && (
        <Panel title={t.allOrders}>
          <AllFills {...shown} />
        </Panel>
      )}
      <Slot name="result" props={shown} />
    </>
  );
}

function Totals({ market, result, large }: { market: Market; result: Result; large: boolean }) {
  const shown = (amount?: string | null) => amount != null && money(amount, market);
  const onePrice = result.buy_price === result.sell_price;
  return (
    <Facts
      large={large}
      facts={[
        [t.volume, result.volume != null && quantity(result.volume, market)],
        [onePrice ? t.marketPrice : t.buyersPay, shown(result.buy_price)],
        [t.sellersGet, !onePrice && shown(result.sell_price)],
        [t.welfare, shown(result.welfare)],
        [t.transport, !isZero(result.transport ?? "0") && shown(result.transport)],
        [t.operatorBalance, shown(result.operator_balance)],
      ]}
    />
  );
}

function OwnFills({ result, ...props }: InAuction & { result: Result }) {
  const orders = new Map(useOwnOrders(props.auction).map((order) => [order.id, order]));
  if (!result.fills.length) return <Empty>{t.noOrder}</Empty>;
  return (
    <ul className="items">
      {result.fills.map((fill) => (
        <OwnFill key={fill.order} {...props} fill={fill} order={orders.get(fill.order)} result={result} />
      ))}
    </ul>
  );
}

function OwnFill({ market, auction, fill, order, result }: InAuction & { fill: Fill; order?: Order; result: Result }) {
  const { final } = result;
  const format = useFormat(auction.rules);
  const setting = { market, auction, rules: auction.rules };
  const hasFee = !isZero(fill.fee);
  const freight = ownFreight(fill, result.trades);
  const carries = !isZero(freight);
  const tense = final ? t.final : t.provisional;
  const paysCommission = fill.side === "sell" && !isZero(auction.commission_rate);
  return (
    <li className="stack tight">
      <p className="sentence">{fillSentence(fill, market, final, order && format?.order.quantity?.(order))}</p>
      <p>
        {format?.explainFill?.(fill, setting) ?? reasonText(fill)} {entryText(fill, market)}
      </p>
      {order && format && <p className="hint">{t.yourOrder(format.order.sentence(order, setting))}</p>}
      {(hasFee || !isZero(fill.quantity)) && (
        <Facts
          large
          facts={[
            [words.amount, (hasFee || carries) && money(fill.amount, market)],
            [t.fee, hasFee && money(fill.fee, market)],
            [t.ownFreight, carries && money(freight, market)],
            [paysCommission ? tense.beforeCommission : tense.net[fill.side], money(netAmount(fill, freight), market)],
          ]}
        />
      )}
      {final && order && order.revision > 1 && (
        <Boundary quiet>
          <Revisions market={market} auction={auction} order={order} />
        </Boundary>
      )}
    </li>
  );
}
