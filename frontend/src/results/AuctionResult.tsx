import { lazy, useDeferredValue } from "react";
import { marketKey, useRead } from "@/api/cache";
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
import { AnnulmentNotice } from "./Annulments";
import { isWhollyAnnulled, readCorrections, type Corrected } from "./corrections";
import { t } from "./messages";
import { OwnFills } from "./OwnFills";

const AllCorrections = lazy(() => import("./AllCorrections"));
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
  const corrections = useRead(marketKey(market.id, "corrections", auction.id, result.final), async () =>
    result.final ? readCorrections(auction) : [],
  );
  const corrected = { ...shown, corrections };
  const hasTotals = !(isTrader && hasSeveral(auction));
  return (
    <>
      <Panel title={result.final ? t.result : t.roundResult(round)} actions={<Standing {...corrected} />}>
        {!result.final && <Notice tone="warning">{t.notFinal}</Notice>}
        {auction.annulments.map((annulment) => (
          <AnnulmentNotice key={annulment.commodities[0]} auction={auction} annulment={annulment} />
        ))}
        {isTrader && market.membership && <OwnFills {...corrected} />}
        {!isTrader && corrections.length > 0 && <AllCorrections {...corrected} />}
        {result.remarks?.map((remark) => (
          <Notice key={remark.code}>
            {remark.commodity ? aboutProduct(shown, remark.commodity, remarkText(remark)) : remarkText(remark)}
          </Notice>
        ))}
        {hasTotals && hasChanged(corrected) && (!isTrader || result.volume != null) && <h3>{t.asPublished}</h3>}
        {hasTotals && <Totals {...shown} large={!isTrader} />}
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

function hasChanged({ auction, corrections }: Corrected): boolean {
  return corrections.length + auction.annulments.length > 0;
}

function Standing(props: Corrected) {
  if (!props.result.final) return <Badge tone="warning">{t.provisional.badge}</Badge>;
  if (isWhollyAnnulled(props.auction)) return <Badge tone="bad">{t.annulled}</Badge>;
  return hasChanged(props) ? <Badge tone="warning">{t.corrected}</Badge> : <Badge tone="good">{t.final.badge}</Badge>;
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
