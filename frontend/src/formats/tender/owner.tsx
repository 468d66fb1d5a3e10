/** A trader who owns a tender sends no order and has no fill, so its pages differ from a member's. */
import { settingFor } from "@/api/commodities";
import { useMe } from "@/api/session";
import type { InAuction, Market, Result } from "@/api/types";
import { OwnOrders } from "@/orders/OwnOrders";
import { aboutProduct } from "@/orders/sentence";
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

export function OwnersAward({ result, ...sale }: Setting<TenderRules> & { result: Result }) {
  if (!useIsOwner(sale.market)) return null;
  return (
    <Panel title={t.yourTender}>
      {sale.auction.commodities.map(({ id }) => (
        <Award
          key={id}
          sale={sale}
          id={id}
          trades={result.trades.filter(({ commodity }) => (commodity ?? id) === id)}
        />
      ))}
    </Panel>
  );
}

function Award({ sale, id, trades }: { sale: InAuction; id: string; trades: Result["trades"] }) {
  const { market, rules } = settingFor(sale, id) as Setting<TenderRules>;
  const awarded = sum(trades.map((trade) => trade.quantity));
  const total = sum(trades.map((trade) => trade[`${rules.direction}_amount`] ?? "0"));
  const sentence = isZero(awarded)
    ? t.noAward
    : t.award[rules.direction](quantity(awarded, market), money(total, market));
  return (
    <>
      <p className="sentence">{aboutProduct(sale, id, sentence)}</p>
      {!isZero(awarded) && awarded.lt(rules.quantity) && (
        <p>{t.unsold(quantity(awarded.minus(rules.quantity).abs(), market))}</p>
      )}
    </>
  );
}
