import { lazy, useDeferredValue } from "react";
import { hasSeveral } from "@/api/commodities";
import { useResult, useRounds } from "@/api/reads";
import { useMe } from "@/api/session";
import type { InAuction, Result } from "@/api/types";
import { useFormat } from "@/formats/load";
import { aboutProduct } from "@/orders/sentence";
import { Slot } from "@/shell/Slot";
import { isZero } from "@/text/decimals";
import { money, quantity } from "@/text/figures";
import { remarkText } from "@/text/wording";
import { Badge, Boundary, Facts, Notice, Panel } from "@/ui";
import { t } from "./messages";
import { OwnFills } from "./OwnFills";

const AllFills = lazy(() => import("./AllFills"));
const ProductPrices = lazy(() => import("./ProductPrices"));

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
          <Notice key={remark.code}>
            {remark.commodity ? aboutProduct(shown, remark.commodity, remarkText(remark)) : remarkText(remark)}
          </Notice>
        ))}
        {!(isTrader && hasSeveral(auction)) && <Totals {...shown} large={!isTrader} />}
        {hasSeveral(auction) && <ProductPrices {...shown} />}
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

function Totals({ market, auction, result, large }: InAuction & { result: Result; large: boolean }) {
  const shown = (amount?: string | null) => amount != null && money(amount, market);
  const onePrice = result.buy_price === result.sell_price;
  return (
    <Facts
      large={large}
      facts={[
        [t.volume, !hasSeveral(auction) && result.volume != null && quantity(result.volume, market)],
        [onePrice ? t.marketPrice : t.buyersPay, shown(result.buy_price)],
        [t.sellersGet, !onePrice && shown(result.sell_price)],
        [t.welfare, shown(result.welfare)],
        [t.transport, !isZero(result.transport ?? "0") && shown(result.transport)],
        [t.operatorBalance, shown(result.operator_balance)],
      ]}
    />
  );
}
