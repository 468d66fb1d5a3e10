import { useState } from "react";
import type { InAuction, Order } from "@/api/types";
import type { Format } from "@/formats/format";
import { Confirm } from "@/forms";
import { hasDraft } from "@/forms/drafts";
import { Slot } from "@/shell/Slot";
import { actorName } from "@/text/actors";
import { exactTime } from "@/text/times";
import { words } from "@/text/words";
import { Badge, Button } from "@/ui";
import { t } from "./messages";
import { OrderForm, orderDraftKey } from "./OrderForm";
import { withdrawOrder } from "./sending";
import { orderSentence } from "./sentence";

interface Props extends InAuction {
  format: Format;
  order: Order;
  changeable: boolean;
  onChanged?: (order: Order | undefined) => void;
}

export function OrderRow({ order, changeable, onChanged, ...shared }: Props) {
  const { market, auction, format } = shared;
  const [editing, setEditing] = useState(() => hasDraft(orderDraftKey(auction, `change ${order.id}`)));
  const sentence = orderSentence(format, order, shared);
  const live = order.status === "live";

  function edit() {
    onChanged?.(undefined);
    setEditing(true);
  }
  function onReceived(changed: Order) {
    onChanged?.(changed);
    setEditing(false);
  }
  return (
    <li className="stack tight">
      <p className="sentence">{live ? sentence : <s>{sentence}</s>}</p>
      <p className="row hint">
        <Badge tone={live ? "good" : "bad"}>{live ? t.inTheBook : t.voided}</Badge>
        {exactTime(order.placed_at)}
        {order.entered_by && ` · ${t.enteredBy(actorName(order.entered_by))}`}
      </p>
      {live && changeable && editing && (
        <OrderForm
          {...shared}
          sides={[order.side]}
          amending={order}
          onReceived={onReceived}
          onCancel={() => setEditing(false)}
        />
      )}
      {live && changeable && !editing && (
        <div className="row">
          <Button onClick={edit}>{words.change}</Button>
          <Confirm
            label={t.withdraw}
            title={t.withdrawQuestion}
            send={() => withdrawOrder(auction, order).then(onChanged)}
          >
            {sentence}
          </Confirm>
        </div>
      )}
      <Slot name="order" props={{ market, auction, order }} />
    </li>
  );
}
