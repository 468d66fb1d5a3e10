import { useState } from "react";
import { commodityOf } from "@/api/commodities";
import type { Market, Order } from "@/api/types";
import { someOf } from "@/text/figures";
import { Button, Notice } from "@/ui";
import { t } from "./messages";
import { mayStandIn, typedOf, type Row, type Typed } from "./rows";

interface Props {
  market: Market;
  /** Of this side, from the trader's last auction. */
  lastOrders: Order[];
  rows: Row[];
  onType: (row: Row, typed: Typed) => void;
}

/** Fills the empty rows in from the trader's last list, and says what it could not. It sends nothing. */
export function RepeatList({ market, lastOrders, rows, onType }: Props) {
  const [warnings, setWarnings] = useState<string[]>();
  const productOf = (order: Order) => commodityOf(market, order.commodity).id;
  const free = new Map(rows.filter((row) => !row.order && !row.changed).map((row) => [row.listing.product.id, row]));

  function repeat() {
    const listed = new Set(rows.map((row) => row.listing.product.id));
    const [repeated, missed, doubled] = [new Set<string>(), new Set<string>(), new Set<string>()];
    for (const order of lastOrders) {
      const id = productOf(order);
      const row = free.get(id);
      if (!listed.has(id)) missed.add(id);
      else if (repeated.has(id)) doubled.add(id);
      else if (row) {
        onType(row, stillOnSale(row, typedOf(row.listing, order), missed));
        repeated.add(id);
      }
    }
    const names = (ids: Set<string>) => someOf([...ids].map((id) => commodityOf(market, id).name));
    setWarnings([
      ...(missed.size ? [t.notOnSale(names(missed))] : []),
      ...(doubled.size ? [t.onlyFirst(names(doubled))] : []),
    ]);
  }

  return (
    <>
      {lastOrders.some((order) => free.has(productOf(order))) && <Button onClick={repeat}>{t.repeat}</Button>}
      {warnings && rows.some((row) => row.changed) && (
        <Notice tone={warnings.length ? "warning" : "neutral"}>
          {t.repeated} {warnings.join(" ")}
        </Notice>
      )}
    </>
  );
}

function stillOnSale({ listing }: Row, typed: Typed, missed: Set<string>): Typed {
  if (!typed.alternatives.length) return typed;
  const allowed = listing.sale.auction.commodities.filter((other) => mayStandIn(listing, other)).map(({ id }) => id);
  for (const { commodity } of typed.alternatives) if (!allowed.includes(commodity)) missed.add(commodity);
  return { ...typed, alternatives: typed.alternatives.filter(({ commodity }) => allowed.includes(commodity)) };
}
