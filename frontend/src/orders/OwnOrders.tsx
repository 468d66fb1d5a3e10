import { lazy, useState } from "react";
import { hasSeveral } from "@/api/commodities";
import { useOwnOrders } from "@/api/reads";
import type { InAuction, Order, Side } from "@/api/types";
import type { Format } from "@/formats/format";
import { useFormat } from "@/formats/load";
import { hasDraft } from "@/forms/drafts";
import { Button, Empty, Notice, Panel } from "@/ui";
import { t } from "./messages";
import { OrderForm, orderDraftKey } from "./OrderForm";
import { OrderRow } from "./OrderRow";

const OrderList = lazy(() => import("./list/OrderList"));

/** The sides on which a member may place one more order. */
export function openSides(format: Format, { auction }: InAuction, permitted: Side[], orders: Order[] = []): Side[] {
  const taken = format.order.oneOrderASide?.(auction.rules) ? orders.map((order) => order.side) : [];
  const sides = format.order.sides?.(auction.rules) ?? ["sell", "buy"];
  return sides.filter((side) => permitted.includes(side) && !taken.includes(side));
}

/** A trader's orders in an unfinished auction, with the form for a new one or, for several products, their list. */
export function OwnOrders(props: InAuction) {
  return (
    <Panel title={t.yourOrders}>
      <Orders {...props} />
    </Panel>
  );
}

/** A colleague, a program or an operator may have withdrawn or voided it since. */
function stillHolds(received: Order, live: Order[]): boolean {
  return (received.status === "live") === live.some(({ id }) => id === received.id);
}

function Orders({ market, auction }: InAuction) {
  const format = useFormat(auction.rules);
  const orders = useOwnOrders(auction);
  const voided = useOwnOrders(auction, "voided");
  const [asked, setAsked] = useState<boolean>();
  const adding = asked ?? (!orders.length || hasDraft(orderDraftKey(auction)));
  const [received, setReceived] = useState<Order>();
  if (!format) return <Notice tone="warning">{t.unknownFormat}</Notice>;
  if (!market.membership) return <Empty>{t.notAMember}</Empty>;

  const changeable = ["listing", "open", "paused"].includes(auction.status);
  if (changeable && hasSeveral(auction)) return <OrderList {...{ market, auction, format, voided }} live={orders} />;

  const sides = openSides(format, { market, auction }, market.membership.sides, orders);
  const formSides = sides.length ? sides : openSides(format, { market, auction }, market.membership.sides);
  const formShown = changeable && adding && formSides.length > 0;
  function onReceived(order: Order) {
    setReceived(order);
    setAsked(false);
  }
  function add() {
    setReceived(undefined);
    setAsked(true);
  }
  const shared = { market, auction, format };
  return (
    <>
      {received && changeable && stillHolds(received, orders) && (
        <Notice tone="good" title={received.status === "live" ? t.received : t.withdrawn}>
          {received.status === "live" && t.receivedHint}
        </Notice>
      )}
      {orders.length + voided.length > 0 && (
        <ul className="items">
          {[...orders, ...voided].map((order) => (
            <OrderRow key={order.id} {...shared} order={order} changeable={changeable} onChanged={setReceived} />
          ))}
        </ul>
      )}
      {formShown && (
        <OrderForm
          {...shared}
          sides={formSides}
          placed={orders}
          onReceived={onReceived}
          onCancel={orders.length ? () => setAsked(false) : undefined}
        />
      )}
      {changeable && !adding && sides.length > 0 && (
        <Button onClick={add}>{orders.length ? t.anotherOrder : t.newOrder}</Button>
      )}
      {!formShown && !changeable && !orders.length && (
        <Empty>{auction.status === "scheduled" ? t.notOpenYet : t.noOrders}</Empty>
      )}
    </>
  );
}
