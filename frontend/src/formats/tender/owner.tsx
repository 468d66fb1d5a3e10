/** A trader who owns a tender sends no order and has no fill, so its pages differ from a member's. */
import { useMe } from "@/api/session";
import type { Market, Result } from "@/api/types";
import { OwnOrders } from "@/orders/OwnOrders";
import { isZero, sum } from "@/text/decimals";
import { money, quantity } from "@/text/figures";
import { Panel } from "@/ui";
import type { Setting } from "../format";
import { t } from "./messages";
import type { TenderRules } from "./rules";

function useIsOwner(market: Market): boolean {
  const { trader_id } = useMe();
  return trader_id != null && trader_id === market.owner_id;
}

export function RunningTender({ market, auction }: Setting<TenderRules>) {
  if (!useIsOwner(market)) return <OwnOrders market={market} auction={auction} />;
  return (
    <Panel title={t.yourTender}>
      <p>{t.ownerWaits}</p>
    </Panel>
  );
}

export function OwnersAward({
  market,
  rules: { direction, ...rules },
  result,
}: Setting<TenderRules> & { result: Result }) {
  if (!useIsOwner(market)) return null;
  const awarded = sum(result.trades.map((trade) => trade.quantity));
  const total = sum(result.trades.map((trade) => trade[`${direction}_amount`] ?? "0"));
  return (
    <Panel title={t.yourTender}>
      <p className="sentence">
        {isZero(awarded) ? t.noAward : t.award[direction](quantity(awarded, market), money(total, market))}
      </p>
      {!isZero(awarded) && awarded.lt(rules.quantity) && (
        <p>{t.unsold(quantity(awarded.minus(rules.quantity).abs(), market))}</p>
      )}
    </Panel>
  );
}
