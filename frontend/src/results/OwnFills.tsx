/** What a trader's own orders got, and why. */
import { lazy } from "react";
import { commodityOf, hasSeveral, settingFor } from "@/api/commodities";
import { useOwnOrders } from "@/api/reads";
import type { Fill, Order, Side } from "@/api/types";
import { useFormat } from "@/formats/load";
import { alternativesOf } from "@/orders/alternatives";
import { aboutProduct, termsSentence } from "@/orders/sentence";
import { isZero, sum } from "@/text/decimals";
import { money } from "@/text/figures";
import { words } from "@/text/words";
import { Boundary, Button, Empty, Facts, useShowMore } from "@/ui";
import { correctionOf, correctionSentence, isAnnulled, isUndone, type Corrected } from "./corrections";
import { entryText, fillSentence, netAmount, ownFreight, partsOf, reasonText } from "./fills";
import { t } from "./messages";

const EitherOrFill = lazy(() => import("./EitherOrFill"));
const Revisions = lazy(() => import("@/orders/Revisions"));

const FILLS_AT_ONCE = 50;

type Props = Corrected;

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
  if (side === "buy" && result.final && auction.settlement.kind === "operator") return t.beforeTax;
  return side === "sell" && !isZero(auction.commission_rate) ? tense.beforeCommission : tense.net[side];
}

/** A fill without the amounts that a correction replaces, and without a fee that was given back. */
function uncorrected(props: Props, fill: Fill): Fill {
  const parts = partsOf(fill, props.result.trades).filter((part) => !correctionOf(props, part));
  const amount = sum(parts.map((part) => part.amount)).toFixed();
  return { ...fill, amount, fee: isAnnulled(props.auction, fill.commodity) ? "0" : fill.fee };
}

/** The money of the whole sale, as it stands now. */
function InAll(props: Props) {
  const { market, result, corrections } = props;
  const facts = (["sell", "buy"] as const).map((side): [string, string | false] => {
    const fills = result.fills.filter((fill) => fill.side === side);
    const net = sum([
      ...fills.map((fill) => netAmount(uncorrected(props, fill), ownFreight(fill, result.trades))),
      ...corrections.filter((each) => each.side === side).map((each) => each.amount),
    ]);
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
  const hasFee = !isZero(uncorrected(props, fill).fee);
  const parts = partsOf(fill, result.trades);
  const isCorrected = parts.some((part) => correctionOf(props, part));
  const freight = ownFreight(fill, result.trades);
  const carries = !isZero(freight);
  const others = alternativesOf(order ?? {});
  const names = [fill, ...others].map(({ commodity }) => commodityOf(props.auction, commodity).name);
  const entry = entryText(fill, market);
  const ordered = order && format?.order.quantity?.(order);
  return (
    <li className="stack tight">
      {hasSeveral(props.auction) && <h3 className="muted">{names.reduce((all, name) => t.eitherOf(all, name))}</h3>}
      {isCorrected ? (
        parts.map((part) => <CorrectedPart key={part.commodity} {...props} part={part} named={others.length > 0} />)
      ) : order && others.length > 0 && !isZero(fill.quantity) ? (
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
      {!isCorrected && (
        <p>
          {format?.explainFill?.(fill, setting) ?? reasonText(fill)}{" "}
          {entry && others.length ? aboutProduct(props, fill.commodity, entry) : entry}
        </p>
      )}
      {order && format && <p className="hint">{t.yourOrder(termsSentence(format, order, props))}</p>}
      {isCorrected && hasFee && <Facts facts={[[t.fee, money(fill.fee, market)]]} />}
      {!isCorrected && (hasFee || !isZero(fill.quantity)) && (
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

/** One product of an order, of which some trade has changed. What was published follows, unless none of it stands. */
function CorrectedPart({ part, named, ...props }: Props & { part: Fill; named: boolean }) {
  const correction = correctionOf(props, part);
  const published = fillSentence(part, settingFor(props, part.commodity).market, true);
  const sentence = correction ? correctionSentence(props, correction) : published;
  return (
    <>
      <p className="sentence">{named ? aboutProduct(props, part.commodity, sentence) : sentence}</p>
      {correction && !isUndone(correction) && <p className="hint">{words.named(t.asPublished, published)}</p>}
    </>
  );
}
