/** What a trader's own orders got, and why. */
import { lazy } from "react";
import { commodityOf, hasSeveral, settingFor } from "@/api/commodities";
import { useOwnOrders } from "@/api/reads";
import type { Fill, InAuction, Order, Result, Side } from "@/api/types";
import { useFormat } from "@/formats/load";
import { alternativesOf } from "@/orders/alternatives";
import { aboutProduct, termsSentence } from "@/orders/sentence";
import { isZero, sum } from "@/text/decimals";
import { money } from "@/text/figures";
import { words } from "@/text/words";
import { Boundary, Button, Empty, Facts, useShowMore } from "@/ui";
import { entryText, fillSentence, netAmount, ownFreight, reasonText } from "./fills";
import { t } from "./messages";

const EitherOrFill = lazy(() => import("./EitherOrFill"));
const Revisions = lazy(() => import("@/orders/Revisions"));

const FILLS_AT_ONCE = 50;

type Props = InAuction & { result: Result };

export function OwnFills(props: Props) {
  const { auction, result } = props;
  const orders = new Map(useOwnOrders(auction).map((order) => [order.id, order]));
  const places = new Map(auction.commodities.map(({ id }, place) => [id, place]));
  const placeOf = (fill: Fill) => places.get(fill.commodity ?? "") ?? 0;
  const byProduct = [...result.fills].sort((a, b) => placeOf(a) - placeOf(b));
  const { items, showMore } = useShowMore(byProduct, hasSeveral(auction) ? FILLS_AT_ONCE : Infinity);
  if (!items.length) return <Empty>{t.noOrder}</Empty>;
  return (
    <>
      {hasSeveral(auction) && <InAll {...props} />}
      <ul className="items">
        {items.map((fill) => (
          <OwnFill key={fill.order} {...props} fill={fill} order={orders.get(fill.order)} />
        ))}
      </ul>
      {showMore && <Button onClick={showMore}>{words.showMore}</Button>}
    </>
  );
}

function netLabel({ auction, result }: Props, side: Side): string {
  const tense = result.final ? t.final : t.provisional;
  return side === "sell" && !isZero(auction.commission_rate) ? tense.beforeCommission : tense.net[side];
}

/** The money of the whole sale. */
function InAll(props: Props) {
  const { market, result } = props;
  const facts = (["sell", "buy"] as const).map((side): [string, string | false] => {
    const fills = result.fills.filter((fill) => fill.side === side);
    const net = sum(fills.map((fill) => netAmount(fill, ownFreight(fill, result.trades))));
    return [netLabel(props, side), fills.length > 0 && money(net, market)];
  });
  return (
    <div className="notice stack tight">
      <strong>{t.wholeSale}</strong>
      <Facts large facts={facts} />
    </div>
  );
}

function OwnFill({ fill, order, ...props }: Props & { fill: Fill; order?: Order }) {
  const { result } = props;
  const format = useFormat(props.auction.rules);
  const setting = settingFor(props, fill.commodity);
  const { market } = setting;
  const hasFee = !isZero(fill.fee);
  const freight = ownFreight(fill, result.trades);
  const carries = !isZero(freight);
  const others = alternativesOf(order ?? {});
  const names = [fill, ...others].map(({ commodity }) => commodityOf(props.auction, commodity).name);
  const entry = entryText(fill, market);
  const ordered = order && format?.order.quantity?.(order);
  return (
    <li className="stack tight">
      {hasSeveral(props.auction) && <h3 className="muted">{names.reduce((all, name) => t.eitherOf(all, name))}</h3>}
      {order && others.length > 0 && !isZero(fill.quantity) ? (
        <EitherOrFill
          {...props}
          fill={fill}
          ordered={ordered}
          limit={format?.order.limitPrice?.(order)}
          others={others}
        />
      ) : (
        <p className="sentence">{fillSentence(fill, market, result.final, ordered)}</p>
      )}
      <p>
        {format?.explainFill?.(fill, setting) ?? reasonText(fill)}{" "}
        {entry && others.length ? aboutProduct(props, fill.commodity, entry) : entry}
      </p>
      {order && format && <p className="hint">{t.yourOrder(termsSentence(format, order, props))}</p>}
      {(hasFee || !isZero(fill.quantity)) && (
        <Facts
          large={!hasSeveral(props.auction)}
          facts={[
            [words.amount, (hasFee || carries) && money(fill.amount, market)],
            [t.fee, hasFee && money(fill.fee, market)],
            [t.ownFreight, carries && money(freight, market)],
            [netLabel(props, fill.side), money(netAmount(fill, freight), market)],
          ]}
        />
      )}
      {result.final && order && order.revision > 1 && (
        <Boundary quiet>
          <Revisions market={props.market} auction={props.auction} order={order} />
        </Boundary>
      )}
    </li>
  );
}
