import { memo, useId, useState } from "react";
import type { FormState } from "@/forms";
import type { Errors } from "@/forms/checks";
import { Slot } from "@/shell/Slot";
import { ownTerms } from "@/terms/ofProduct";
import { actorName } from "@/text/actors";
import { money } from "@/text/figures";
import { unitName } from "@/text/units";
import { words } from "@/text/words";
import { Badge, Button, Notice } from "@/ui";
import type { LastPrice } from "../history";
import { t as orders } from "../messages";
import { OrderRow } from "../OrderRow";
import { termsSentence } from "../sentence";
import { Alternatives, OrInstead } from "./Alternatives";
import { LimitInputs } from "./LimitInputs";
import { t } from "./messages";
import { EMPTY, type LimitDraft, type Row, type Typed } from "./rows";
import { OF_THE_ROW } from "./useSending";

interface Props {
  row: Row;
  last?: LastPrice;
  /** What the last try to send found. */
  faults?: Errors;
  onType: (row: Row, typed?: Typed) => void;
}

/** A row's draft, as the form that a format's fields expect. */
function formOf({ listing, draft, alternatives }: Row, errors: Errors, type: (typed: Typed) => void) {
  const values = (draft ?? listing.format.order.blank(listing.setting)) as Record<string, unknown>;
  const set = (changes: object) => type({ draft: { ...values, ...changes }, alternatives });
  const field = (name: string) => ({
    name,
    value: values[name],
    error: errors[name],
    onChange: (value: unknown) => set({ [name]: value }),
  });
  return { values, errors, set, field, setErrors() {}, reset: () => type(EMPTY) } as FormState<object>;
}

export const ProductRow = memo(function ProductRow({ row, last, faults, onType }: Props) {
  const { listing, order, terms, edit, changed } = row;
  const { sale, format, product, setting, isLimit } = listing;
  const [detailed, setDetailed] = useState(false);
  const nameId = useId();
  const type = (typed?: Typed) => onType(row, typed);
  const form = formOf(row, faults ?? {}, type);
  const isOpen = !isLimit && edit?.draft != null;
  const termsOfSale = ownTerms(sale, product).join(" ");
  const others = listing.orders.filter((each) => each !== order);
  return (
    <>
      {/* A form of its own, so that the radio buttons of two rows are not one group. */}
      <form noValidate className={faults && "at-fault"} onSubmit={(event) => event.preventDefault()}>
        <div className={isLimit ? "product limit" : "product"} role="group" aria-labelledby={nameId}>
          <div className="about">
            <strong id={nameId}>{product.name}</strong>
            {terms && <span className="number">{money(row.amount, sale.market)}</span>}
            <p className="row hint">
              {last && t.lastPrice[last.source](orders.each(money(last.price, sale.market), unitName(product.unit)))}
              {order?.entered_by && orders.enteredBy(actorName(order.entered_by))}
            </p>
            {termsOfSale && <p className="hint written">{termsOfSale}</p>}
          </div>
          {isLimit && <LimitInputs setting={setting} form={form as FormState<LimitDraft>} />}
          {isOpen && (
            <div className="stack">
              <format.order.Fields {...setting} amending={order} form={form} />
            </div>
          )}
          {row.alternatives.length > 0 && <Alternatives row={row} errors={form.errors} type={type} />}
          {terms && !isLimit && <p className="notice">{termsSentence(format, terms, sale)}</p>}
          {order && changed && <p className="hint">{t.standsAs(termsSentence(format, order, sale))}</p>}
          {faults?.[OF_THE_ROW] && <Notice tone="bad">{faults[OF_THE_ROW]}</Notice>}
          <div className="row actions">
            {!isLimit && !isOpen && !changed && (
              <Button onClick={() => form.set({})}>{order ? words.change : t.open[setting.side]}</Button>
            )}
            {(terms || (changed && row.draft)) && (
              <>
                <OrInstead row={row} type={type} />
                <Button kind="quiet" onClick={() => type(EMPTY)}>
                  {t.clear}
                </Button>
              </>
            )}
            {order && (changed || isOpen) && (
              <Button kind="quiet" onClick={() => type()}>
                {t.undo}
              </Button>
            )}
            {order && isLimit && !changed && (
              <Button kind="quiet" aria-expanded={detailed} onClick={() => setDetailed(!detailed)}>
                {t.details}
              </Button>
            )}
            <Status row={row} />
          </div>
          {order && (!isLimit || (detailed && !changed)) && (
            <div className="stack tight">
              <Slot name="order" props={{ ...sale, order }} />
            </div>
          )}
        </div>
      </form>
      {others.length > 0 && (
        <div className="others stack tight">
          <p className="hint">{t.otherOrders(others.length)}</p>
          <ul className="items">
            {others.map((other) => (
              <OrderRow key={other.id} {...sale} format={format} order={other} changeable />
            ))}
          </ul>
        </div>
      )}
    </>
  );
});

function Status({ row: { order, changed, terms, errors } }: { row: Row }) {
  if (!changed) return order && <Badge tone="good">{orders.inTheBook}</Badge>;
  const withdraws = !terms && !Object.keys(errors).length;
  return <Badge tone="warning">{withdraws ? t.toWithdraw : t.notSent}</Badge>;
}
