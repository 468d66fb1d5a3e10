import { useState, type ReactNode } from "react";
import { inBatches } from "@/api/batches";
import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import type { Schemas } from "@/api/types";
import { Form, TextField, useForm, type Checks } from "@/forms";
import { newId } from "@/forms/ids";
import { listed } from "@/text/figures";
import { words } from "@/text/words";
import { Button, Empty, Notice, useShowMore } from "@/ui";
import { t } from "./messages";
import "./payments.css";
import { explainFailure, today } from "./recording";
import { totals } from "./totals";

const ROWS_AT_ONCE = 100;
const MOST_WITHOUT_SEARCH = 15;

export interface Payable {
  /** It must change with the amount, so that no tick stands for a sum that the operator has not seen. */
  key: string;
  name: string;
  /** The numbers of its papers, by which it can be searched for. */
  papers: string[];
  details: ReactNode;
  terms: Omit<Schemas["NewPayment"], "id" | "paid_on"> & { amount: string };
}

interface Props {
  items: Payable[];
  empty: string;
  /** In a dialog, what closes it. */
  close?: () => void;
}

/** A list in which the operator ticks what has been paid in full. Observers get the list alone. */
export function RecordMany({ items, empty, close }: Props) {
  const isOperator = useMe().role === "operator";
  const form = useForm({ ticked: [] as string[], paid_on: today() });
  // Each row keeps its id until it is known to be recorded, so sending it again cannot pay it twice.
  const [ids] = useState(() => new Map<string, string>());
  const [recorded, setRecorded] = useState(0);
  const [search, setSearch] = useState("");
  const ticked = new Set(form.values.ticked);
  const chosen = items.filter(({ key }) => ticked.has(key));
  const matching = items.filter(({ name, papers }) =>
    [name, ...papers].join(" ").toLowerCase().includes(search.trim().toLowerCase()),
  );
  const { items: shown, showMore } = useShowMore(matching, ROWS_AT_ONCE);

  function tick(some: Payable[], wanted: boolean) {
    for (const { key } of some) ticked[wanted ? "add" : "delete"](key);
    form.set({ ticked: [...ticked] });
    setRecorded(0);
  }

  function read({ paid_on }: typeof form.values, check: Checks) {
    if (!chosen.length) check.fail("ticked", t.tickSome);
    check.text("paid_on", paid_on);
    return chosen.map(({ key, terms }) => {
      if (!ids.has(key)) ids.set(key, newId());
      return { ...terms, id: ids.get(key)!, paid_on };
    });
  }

  async function send(all: Schemas["NewPayment"][]) {
    await inBatches(all, (payments) => answer(api.PUT("/api/v1/payments", { body: { payments } })));
    return all.length;
  }

  function finish(count: number) {
    ids.clear();
    form.set({ ticked: [] });
    setRecorded(count);
    close?.();
  }

  const row = (some: Payable[], name: string, details?: ReactNode) => (
    <Row
      {...{ name, details }}
      amount={listed(totals(some.map(({ terms }) => terms)))}
      ticked={isOperator ? some.every(({ key }) => ticked.has(key)) : undefined}
      onTick={(wanted) => tick(some, wanted)}
    />
  );
  const back = close && <Button onClick={close}>{words.goBack}</Button>;
  const done = recorded > 0 && <Notice tone="good">{t.recordedMany(recorded)}</Notice>;
  const list = (
    <>
      {(items.length > MOST_WITHOUT_SEARCH || search) && (
        <input
          type="search"
          aria-label={words.search}
          placeholder={words.search}
          value={search}
          onChange={(event) => setSearch(event.target.value)}
          onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
        />
      )}
      {matching.length ? (
        <ul className="payables">
          {matching.length > 1 && <li className="all">{row(matching, t.all(matching.length))}</li>}
          {shown.map((item) => (
            <li key={item.key}>{row([item], item.name, item.details)}</li>
          ))}
        </ul>
      ) : (
        <Empty>{items.length ? words.noMatches : empty}</Empty>
      )}
      {showMore && <Button onClick={showMore}>{words.showMore}</Button>}
    </>
  );
  if (!isOperator || !items.length) {
    return (
      <>
        {done}
        {list}
        {back}
      </>
    );
  }
  return (
    <Form {...{ form, read, send }} onDone={finish} explain={explainFailure} submit={t.recordTicked} buttons={back}>
      <p className="muted">{t.tickPaid}</p>
      {list}
      <div className="filters">
        <TextField type="date" label={t.paidOn} max="9999-12-31" {...form.field("paid_on")} />
      </div>
      {done || (
        <p className="sentence">
          {chosen.length ? t.ticked(chosen.length, listed(totals(chosen.map(({ terms }) => terms)))) : t.noneTicked}
        </p>
      )}
    </Form>
  );
}

interface RowProps {
  name: string;
  details: ReactNode;
  amount: string;
  /** Without it there is no box. */
  ticked?: boolean;
  onTick: (wanted: boolean) => void;
}

function Row({ name, details, amount, ticked, onTick }: RowProps) {
  return (
    <>
      {ticked === undefined ? (
        <strong>{name}</strong>
      ) : (
        <label>
          <input type="checkbox" checked={ticked} onChange={() => onTick(!ticked)} />
          {name}
        </label>
      )}
      <span className="number">{amount}</span>
      {details && <div className="row hint">{details}</div>}
    </>
  );
}
