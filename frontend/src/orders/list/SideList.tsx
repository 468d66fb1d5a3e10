import { useCallback, useDeferredValue, useEffect, useMemo, useRef, useState } from "react";
import { commodityOf } from "@/api/commodities";
import type { InAuction, Order, Side } from "@/api/types";
import type { Format } from "@/formats/format";
import { Slot } from "@/shell/Slot";
import { words } from "@/text/words";
import { Empty } from "@/ui";
import { t as orders } from "../messages";
import { usePriceCheck } from "../usePriceCheck";
import { t } from "./messages";
import { ProductRow } from "./ProductRow";
import { RepeatList } from "./RepeatList";
import { listingsOf, rowOf, type Row, type Typed } from "./rows";
import { matches, sectionsOf } from "./sections";
import { SendBar } from "./SendBar";
import { useEdits } from "./useEdits";
import { useSending } from "./useSending";

/** The rest are drawn just after, so that a long list appears as soon as a short one. */
const FIRST_DRAWN = 12;

interface Props {
  sale: InAuction;
  format: Format;
  side: Side;
  live: Order[];
  voided: Order[];
  lastOrders: Order[];
}

/** A row for each product, and one button that sends them all. */
export function SideList({ sale, format, side, live, voided, lastOrders }: Props) {
  const listings = useMemo(
    () => listingsOf(format, sale, side, [...live, ...voided]),
    [format, sale, side, live, voided],
  );
  const edits = useEdits(sale.auction, side);
  const rows = listings.map((listing) => rowOf(listing, edits.byProduct.get(listing.product.id)));
  const { lastPrices, areMeant, question } = usePriceCheck(format, sale, side);
  const { outcome, setOutcome, send, busy } = useSending(sale.auction, edits, areMeant);
  const [search, setSearch] = useState("");
  const sought = useDeferredValue(search.trim());
  const mostDrawn = useDeferredValue(Infinity, FIRST_DRAWN);
  // Fixed when the list opens, so that no row moves from under a thumb.
  const [mine] = useState(() => {
    const used = rows.filter((row) => row.listing.orders.length || row.changed).map((row) => row.listing.product.id);
    return new Set([...used, ...lastOrders.map((order) => commodityOf(sale.market, order.commodity).id)]);
  });

  const { type } = edits;
  const onType = useCallback(
    (row: Row, typed?: Typed) => {
      type(row, typed);
      setOutcome(({ faults }) => ({
        faults: new Map([...(faults ?? [])].filter(([id]) => id !== row.listing.product.id)),
      }));
    },
    [type, setOutcome],
  );

  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!outcome.failure) return;
    const row = list.current?.querySelector(".at-fault");
    (
      row?.querySelector<HTMLElement>("[aria-invalid=true]") ?? row?.querySelector<HTMLElement>("input, button")
    )?.focus();
    row?.querySelector("[role=alert]")?.scrollIntoView({ block: "center" });
  }, [outcome]);

  const isShown = ({ listing: { product } }: Row) => matches(product, sought) || outcome.faults?.has(product.id);
  const sections = sectionsOf(rows, mine);
  const drawn = new Set(sections.flatMap((section) => section.rows).slice(0, mostDrawn));
  return (
    <div className="stack order-list" ref={list}>
      <RepeatList market={sale.market} lastOrders={lastOrders} rows={rows} onType={onType} />
      <input
        type="search"
        aria-label={t.search}
        placeholder={t.search}
        maxLength={100}
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
      {sections.map(({ key, heading, rows: within }) => (
        <div key={key} hidden={!within.some((row) => drawn.has(row) && isShown(row))}>
          {heading && <h3>{heading}</h3>}
          <ul>
            {within
              .filter((row) => drawn.has(row))
              .map((row) => {
                const { id } = row.listing.product;
                const last = lastPrices?.get(id);
                return (
                  <li key={id} hidden={!isShown(row)}>
                    <ProductRow row={row} last={last} faults={outcome.faults?.get(id)} onType={onType} />
                  </li>
                );
              })}
          </ul>
        </div>
      ))}
      {!rows.some(isShown) && <Empty>{words.noMatches}</Empty>}
      <SendBar {...{ sale, side, rows, outcome, busy }} onSend={() => void send(rows)} />
      {listings[0]?.isLimit && <p className="hint">{orders.sealed}</p>}
      <Slot name="orderForm" props={sale} />
      {question}
    </div>
  );
}
