import { useState } from "react";
import { useMembers } from "@/api/reads";
import type { InAuction, Order } from "@/api/types";
import { useFormat } from "@/formats/load";
import { OrderForm } from "@/orders/OrderForm";
import { openSides } from "@/orders/OwnOrders";
import { words } from "@/text/words";
import { Button, Notice } from "@/ui";
import { t } from "./messages";

/** An order that an operator takes down for a trader. */
export function PhoneOrder({ traderId, onClose, ...props }: InAuction & { traderId: string; onClose: () => void }) {
  const format = useFormat(props.auction.rules);
  const member = useMembers(props.market.id).find((each) => each.trader_id === traderId);
  const [received, setReceived] = useState<Order>();
  const sides = format && member ? openSides(format, props, member.sides) : [];
  if (format && sides.length && !received) {
    return (
      <>
        <p>{t.readItBack}</p>
        <OrderForm
          {...props}
          format={format}
          sides={sides}
          traderId={traderId}
          onReceived={setReceived}
          onCancel={onClose}
        />
      </>
    );
  }
  return (
    <>
      {format && received ? (
        <Notice tone="good" title={t.orderReceived}>
          {format.order.sentence(received, { ...props, rules: props.auction.rules })}
        </Notice>
      ) : (
        <Notice tone="warning">{t.cannotEnter}</Notice>
      )}
      <Button onClick={onClose}>{words.close}</Button>
    </>
  );
}
