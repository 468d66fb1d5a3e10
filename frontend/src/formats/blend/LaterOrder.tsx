import { useState } from "react";
import { answer, api } from "@/api/client";
import type { Setting } from "@/formats/format";
import { useFormat } from "@/formats/load";
import { Checks, Form, NumberField, useForm, type FormState } from "@/forms";
import { OrderForm } from "@/orders/OrderForm";
import { Slot } from "@/shell/Slot";
import { Big, typed, type Exact } from "@/text/decimals";
import { money, priceUnit, quantity } from "@/text/figures";
import { unitsName } from "@/text/units";
import { words } from "@/text/words";
import { ActionButton, Badge, Button, Notice, Table } from "@/ui";
import { t as chartWords } from "./messages";
import { lotName, lotText } from "./names";
import { ofOrder, useEligibility } from "./reads";
import { t } from "./roundMessages";
import { curveAt, nextRaise, quantityAt, roughly } from "./schedule";
import { ScheduleChart } from "./ScheduleChart";
import type { BlendOrder, BlendRules, Eligibility, Point } from "./types";

type Props = Setting<BlendRules> & { order: BlendOrder };
type WithLimits = Props & { limits: Eligibility };

/** One order after round 1: where it stands, and the moves that are open to it. */
export function LaterOrder(props: Props) {
  const { market, auction, rules, order } = props;
  const format = useFormat(auction.rules)!;
  const limits = useEligibility(auction, order);
  const form = useForm(() => ({ price: typed(startingPrice({ ...props, limits })), quantity: "" }));
  const [editing, setEditing] = useState(false);
  const open = auction.status === "open";
  const stopEditing = () => setEditing(false);
  return (
    <li className="stack">
      {order.side === "sell" && <h3>{[lotName(order.book_id), lotText(order)].filter(Boolean).join(" · ")}</h3>}
      <Standing {...props} limits={limits} />
      {open && editing ? (
        <OrderForm
          {...{ market, auction, format }}
          sides={[order.side]}
          amending={order}
          onReceived={stopEditing}
          onCancel={stopEditing}
        />
      ) : (
        <>
          <ScheduleChart
            {...{ market, rules, limits }}
            side={order.side}
            schedule={order.schedule}
            summary={chartWords.chart.summary}
            onPick={(point) => form.set(raiseToward({ ...props, limits }, point))}
          />
          <Figures {...props} limits={limits} />
          {open && <Moves {...props} limits={limits} form={form} onEdit={() => setEditing(true)} />}
        </>
      )}
      <Slot name="order" props={{ market, auction, order }} />
    </li>
  );
}

function Standing({ market, auction, limits }: WithLimits) {
  const { assigned_price: price, last_chance_band: band } = limits;
  return (
    <div className="stack tight">
      <p className="sentence">{price == null ? t.noPrice : t.yourPrice(money(price, market))}</p>
      {band && <p>{t.lastChance(money(band.low, market), money(band.high, market))}</p>}
      {auction.status === "open" && (
        <p className="row hint" aria-live="polite">
          <Badge tone={limits.confirmed ? "good" : "warning"}>{limits.confirmed ? t.confirmed : t.unconfirmed}</Badge>
          {limits.confirmed ? t.confirmedHint : t.unconfirmedHint}
        </p>
      )}
    </div>
  );
}

/** The assigned price or, if an order cannot name that, the nearest that it can. */
function startingPrice({ rules, order, limits }: WithLimits): Big {
  let price = Big(limits.assigned_price ?? order.schedule[0]!.price);
  if (price.lt(rules.price_floor)) price = Big(rules.price_floor);
  const highest = order.side === "buy" ? order.schedule[0]!.price : rules.price_cap;
  return highest != null && price.gt(highest) ? Big(highest) : price;
}

function roomAt({ order, limits }: WithLimits, price: Exact): [Big, Big] {
  return [quantityAt(order.side, order.schedule, price), curveAt(order.side, limits.ceiling, price)];
}

/** The allowed raise that is nearest to a point, as typed. With no room at its price, the quantity is left empty. */
function raiseToward(props: WithLimits, { price, quantity: wanted }: Point): Point {
  const [now, most] = roomAt(props, price);
  const step = props.rules.quantity_step;
  const reached = most.lt(wanted) ? most.div(step).round(0, Big.roundDown).times(step) : Big(wanted);
  return { price: typed(price), quantity: reached.gt(now) ? typed(reached) : "" };
}

function Moves({ form, onEdit, ...props }: WithLimits & { form: FormState<Point>; onEdit: () => void }) {
  const { market, auction, rules, order, limits } = props;
  const params = { path: ofOrder(auction, order) };
  const raise = (body: Point) =>
    answer(api.POST("/api/v1/auctions/{auction_id}/orders/{order_id}/raise", { params, body }));
  const keep = () =>
    answer(
      api.POST("/api/v1/auctions/{auction_id}/orders/{order_id}/keep", { params, body: { round: auction.round } }),
    );
  const [raised, setRaised] = useState(false);
  const raising = form.values.quantity.trim() !== "";
  const trial = new Checks();
  const price = trial.price("price", form.values.price, rules);
  const [now, most] = roomAt(props, price).map((amount) => roughly(amount, rules)) as [Big, Big];
  const room = most.gt(now) ? t.room(quantity(now, market), quantity(most, market)) : t.noRoom(quantity(now, market));
  return (
    <Form
      form={form}
      read={(typedPoint, check) => ({
        price: check.price("price", typedPoint.price, rules),
        quantity: check.decimal("quantity", typedPoint.quantity, { positive: true }),
      })}
      send={raise}
      onDone={() => {
        form.set({ quantity: "" });
        setRaised(true);
      }}
      submit={t.raise}
      kind={raising ? "primary" : "plain"}
      buttons={
        <>
          {/* Confirming can close the round, so it is not offered while a raise is typed but not sent. */}
          {raising && <Button onClick={() => form.set({ quantity: "" })}>{t.doNotRaise}</Button>}
          {!raising && !limits.confirmed && (
            <ActionButton kind="primary" send={keep}>
              {t.keep}
            </ActionButton>
          )}
          {/* Gone once used, so that a double tap does not raise twice. */}
          {!raising && !raised && trial.passed && (
            <QuickRaise {...props} price={price} send={(point) => raise(point).then(() => setRaised(true))} />
          )}
          <Button kind="quiet" onClick={onEdit}>
            {t.editAll}
          </Button>
        </>
      }
    >
      <div className="pair">
        <NumberField label={t.atPrice} hint={t.tapHint} unit={priceUnit(market)} {...form.field("price")} />
        <NumberField
          label={t.raiseTo}
          hint={trial.passed && room}
          unit={unitsName(market.unit)}
          {...form.field("quantity")}
        />
      </div>
      {raised && !raising && !limits.confirmed && (
        <Notice tone="good" title={t.raised}>
          {t.raisedHint}
        </Notice>
      )}
    </Form>
  );
}

function QuickRaise({ price, send, ...props }: WithLimits & { price: string; send: (point: Point) => Promise<void> }) {
  const { market, rules, order } = props;
  const raised = nextRaise(...roomAt(props, price), order.schedule.at(-1)!.quantity, rules.quantity_step);
  if (!raised) return null;
  return (
    <ActionButton send={() => send({ price, quantity: raised.toFixed() })}>
      {t.quickRaise(quantity(raised, market), money(price, market))}
    </ActionButton>
  );
}

/** The chart as a table. */
function Figures(props: WithLimits) {
  const { market, rules, order, limits } = props;
  const bands = [...limits.fixed_bands, ...(limits.last_chance_band ? [limits.last_chance_band] : [])];
  const prices = new Set([...order.schedule.map((point) => point.price), ...bands.flatMap((b) => [b.low, b.high])]);
  const shown = (index: 0 | 1) => (price: string) => quantity(roughly(roomAt(props, price)[index], rules), market);
  return (
    <details>
      <summary>{words.showTable}</summary>
      <Table
        label={chartWords.chart.standing}
        rows={[...prices].sort((a, b) => Big(a).cmp(b))}
        empty={null}
        columns={[
          { title: words.price, cell: (price) => money(price, market) },
          { title: chartWords.chart.standing, kind: "number", cell: shown(0) },
          { title: chartWords.chart.ceiling, kind: "number", cell: shown(1) },
        ]}
      />
    </details>
  );
}
