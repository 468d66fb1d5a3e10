import { useTraders } from "@/api/reads";
import { useMe } from "@/api/session";
import type { Result } from "@/api/types";
import type { Setting } from "@/formats/format";
import { isZero } from "@/text/decimals";
import { money, quantity } from "@/text/figures";
import { words } from "@/text/words";
import { Panel, Table } from "@/ui";
import { Convergence } from "./Convergence";
import { Course } from "./Course";
import { FlowMap } from "./FlowMap";
import { t } from "./listingMessages";
import { destinationName, lotName, lotText } from "./names";
import { useListing } from "./reads";
import type { BlendRules } from "./types";

type Props = Setting<BlendRules> & { result: Result };

export default function ResultView(props: Props) {
  const { market, auction, result } = props;
  const isTrader = useMe().role === "trader";
  const manyRounds = auction.rounds.kind === "tatonnement";
  return (
    <>
      {result.trades.length > 0 && (
        <Panel title={isTrader ? t.deliveries[result.final ? "final" : "provisional"] : t.flows}>
          {!isTrader && <FlowMap auction={auction} result={result} />}
          {isTrader ? <Deliveries {...props} /> : <Flows {...props} />}
        </Panel>
      )}
      {manyRounds && isTrader && result.fills.map((fill) => <Course key={fill.order} {...props} fill={fill} />)}
      {manyRounds && !isTrader && <Convergence market={market} auction={auction} />}
    </>
  );
}

/** A trader's own. The other side goes by its name in the listing: only a contract says who that is. */
function Deliveries({ market, auction, result: { fills, trades } }: Props) {
  const lots = new Map(useListing(auction, "lots").map((lot) => [lot.book_id, lot]));
  const bookId = (order: string | null) => fills.find((fill) => fill.order === order)?.book_id ?? order ?? "";
  const own = (order: string | null) => fills.some((fill) => fill.order === order);
  const shown = (amount: string | null) => amount != null && money(amount, market);
  return (
    <Table
      label={t.deliveries.final}
      rows={trades}
      empty={null}
      columns={[
        {
          title: t.from,
          cell: (trade) => (
            <span>
              {lotName(bookId(trade.sell_order))}
              <br />
              <span className="hint">{lotText(lots.get(bookId(trade.sell_order)) ?? {})}</span>
            </span>
          ),
        },
        trades.some((trade) => !own(trade.buy_order)) && {
          title: t.to,
          cell: (trade) => destinationName(bookId(trade.buy_order)),
        },
        { title: words.quantity, kind: "number", cell: (trade) => quantity(trade.quantity, market) },
        trades.some((trade) => trade.delivered_price != null) && {
          title: t.deliveredPrice,
          kind: "number",
          cell: (trade) => shown(trade.delivered_price),
        },
        trades.some((trade) => trade.sell_amount != null) && {
          title: t.forGoods,
          kind: "number",
          cell: (trade) => shown(trade.sell_amount),
        },
        trades.some((trade) => !isZero(trade.transport ?? "0")) && {
          title: t.freight,
          kind: "number",
          cell: (trade) => shown(trade.transport),
        },
      ]}
    />
  );
}

/** Every route, for operators and observers once the auction has ended. */
function Flows({ market, result }: Props) {
  const names = new Map(useTraders().map((trader) => [trader.id, trader.name]));
  const owners = new Map(result.fills.map((fill) => [fill.book_id, names.get(fill.trader)]));
  const carried = result.trades.some((trade) => !isZero(trade.transport ?? "0"));
  return (
    <Table
      label={t.flows}
      rows={result.trades}
      empty={null}
      columns={[
        { title: t.from, cell: (trade) => `${owners.get(trade.sell_order!) ?? ""} · ${lotName(trade.sell_order!)}` },
        { title: t.to, cell: (trade) => owners.get(trade.buy_order!) },
        carried && { title: t.carrier, cell: (trade) => names.get(trade.carrier ?? "") },
        { title: words.quantity, kind: "number", cell: (trade) => quantity(trade.quantity, market) },
        { title: t.deliveredPrice, kind: "number", cell: (trade) => money(trade.delivered_price!, market) },
        carried && { title: t.freight, kind: "number", cell: (trade) => money(trade.transport!, market) },
      ]}
    />
  );
}
