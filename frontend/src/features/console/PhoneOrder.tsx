import { useState } from "react";
import { hasSeveral, settingFor } from "@/api/commodities";
import { useMembers } from "@/api/reads";
import type { InAuction, Order } from "@/api/types";
import { useFormat } from "@/formats/load";
import { SelectField } from "@/forms";
import { OrderForm } from "@/orders/OrderForm";
import { openSides } from "@/orders/OwnOrders";
import { words } from "@/text/words";
import { Button, Notice } from "@/ui";
import { t } from "./messages";

type Props = InAuction & { traderId: string; onClose: () => void };

/** An order that an operator takes down for a trader. */
export function PhoneOrder({ traderId, onClose, ...sale }: Props) {
  const format = useFormat(sale.auction.rules);
  const several = hasSeveral(sale.auction);
  const member = useMembers(sale.market.id).find((each) => each.trader_id === traderId);
  const [productId, setProductId] = useState("");
  const [received, setReceived] = useState<Order>();
  const setting = settingFor(sale, productId || null);
  const sides = format && member ? openSides(format, setting, member.sides) : [];
  const close = <Button onClick={onClose}>{words.close}</Button>;

  function startAnother() {
    setProductId("");
    setReceived(undefined);
  }

  if (format && received) {
    return (
      <>
        <Notice tone="good" title={t.orderReceived}>
          {several && <p>{setting.market.commodity}</p>}
          {format.order.sentence(received, setting)}
        </Notice>
        {several && (
          <Button kind="primary" onClick={startAnother}>
            {t.anotherOrder}
          </Button>
        )}
        {close}
      </>
    );
  }
  const products = sale.auction.commodities.map(({ id, name }) => ({ value: id, label: name }));
  const choice = several && (
    <SelectField label={t.product} name="product" options={products} value={productId} onChange={setProductId} />
  );
  const isChosen = !several || productId !== "";
  const mayEnter = format && sides.length > 0;
  return (
    <>
      {mayEnter && <p>{t.readItBack}</p>}
      {choice}
      {isChosen && !mayEnter && <Notice tone="warning">{t.cannotEnter}</Notice>}
      {isChosen && mayEnter ? (
        <OrderForm
          key={productId}
          market={setting.market}
          auction={setting.auction}
          format={format}
          sides={sides}
          traderId={traderId}
          onReceived={setReceived}
          onCancel={onClose}
        />
      ) : (
        close
      )}
    </>
  );
}
