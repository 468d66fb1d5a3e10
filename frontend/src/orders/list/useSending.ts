/** Sending a list's changes, all or none, and putting each fault at its row. */
import { useRef, useState } from "react";
import { useAction } from "@/api/cache";
import { isInDoubt, isRefusal, Refusal } from "@/api/client";
import { commodityOf } from "@/api/commodities";
import type { Auction, Order } from "@/api/types";
import type { Errors } from "@/forms/checks";
import { errorText } from "@/text/wording";
import { t as orders } from "../messages";
import { rereadOrders, sendOrders } from "../sending";
import type { NamedTerms } from "../sentence";
import { t } from "./messages";
import { increaseOf, type Row } from "./rows";
import type { Edits } from "./useEdits";

/** The name of an error that belongs to a row and to none of its inputs. */
export const OF_THE_ROW = "";

export interface Outcome {
  received?: boolean;
  failure?: string;
  /** By product. */
  faults?: Map<string, Errors>;
}

const idOf = (row: Row) => row.listing.product.id;
const referenceOf = ({ edit }: Row) => ({ id: edit!.orderId, if_revision: edit!.seenRevision });

function faultsAt(rows: Row[], errorsOf: (row: Row) => Errors): Outcome {
  const failure = t.nothingSent(rows[0]!.listing.product.name, rows.length - 1);
  return { failure, faults: new Map(rows.map((row) => [idOf(row), errorsOf(row)])) };
}

/** The server counts credit order by order, so those that ask for less go first. */
function changesOf(rows: Row[]): Record<"withdraw" | "orders", Row[]> {
  const changed = rows.filter((row) => row.changed);
  const asksLess = (row: Row) => Number(increaseOf(row).lt("0"));
  return {
    withdraw: changed.filter((row) => !row.terms),
    orders: changed.filter((row) => row.terms).sort((a, b) => asksLess(b) - asksLess(a)),
  };
}

export function useSending(auction: Auction, edits: Edits, areMeant: (orders: NamedTerms[]) => Promise<boolean>) {
  const [outcome, setOutcome] = useState<Outcome>({});
  const action = useAction(attempt);
  const sending = useRef(false);

  function standingOrders(rows: Row[], known: Order[]) {
    const isOf = (row: Row) => (order: Order) =>
      order.id === row.edit!.orderId &&
      order.status === "live" &&
      order.side === row.listing.setting.side &&
      commodityOf(auction, order.commodity).id === idOf(row);
    return new Map(rows.map((row) => [idOf(row), known.find(isOf(row))]));
  }

  /** The trader is now told, and shown each order as it stands, so the next try may replace that. */
  async function catchUp(sent: Row[], refused: Row[]): Promise<Outcome> {
    const live = await rereadOrders(auction);
    const standing = standingOrders(sent, live);
    const stale = sent.filter(
      (row) => refused.includes(row) || (standing.get(idOf(row))?.revision ?? 0) !== row.edit!.seenRevision,
    );
    edits.catchUp(standingOrders(stale, live));
    return faultsAt(stale, () => ({ [OF_THE_ROW]: t.changedElsewhere }));
  }

  async function attempt(rows: Row[]): Promise<Outcome> {
    const faulty = rows.filter((row) => row.changed && Object.keys(row.errors).length);
    if (faulty.length) return faultsAt(faulty, (row) => row.errors);
    const changes = changesOf(rows);
    const sent = [...changes.withdraw, ...changes.orders];
    if (!sent.length) {
      if (!(await rereadOrders(auction)).length) return { failure: t.nothingToSend };
      edits.forget(rows);
      return { received: true };
    }
    if (!(await areMeant(changes.orders.map((row) => row.terms!)))) return {};
    try {
      const placed = changes.orders.map((row) => ({ ...row.terms, ...referenceOf(row) }));
      const answered = await sendOrders(auction, changes.withdraw.map(referenceOf), placed);
      edits.forget(rows);
      edits.catchUp(standingOrders(sent, answered));
      return { received: true };
    } catch (error) {
      const place = error instanceof Refusal && /^(withdraw|orders)\[(\d+)\]/.exec(error.problem.field ?? "");
      const refused = place && changes[place[1] as keyof typeof changes][Number(place[2])];
      // What befalls every order alike is refused without a place.
      const isStale = isRefusal(error, "revision_changed") || isRefusal(error, "order_voided");
      if (isStale) return catchUp(sent, refused ? [refused] : sent);
      if (!refused) throw error;
      return faultsAt([refused], () => ({ [OF_THE_ROW]: errorText(error) }));
    }
  }

  /** Sends once however often it is pressed. */
  async function send(rows: Row[]) {
    if (sending.current) return;
    sending.current = true;
    const explain = (error: unknown) =>
      isInDoubt(error) ? orders.inDoubt : `${orders.notAccepted} ${errorText(error)}`;
    setOutcome(await action.mutateAsync(rows).catch((error: unknown) => ({ failure: explain(error) })));
    sending.current = false;
  }

  return { outcome, setOutcome, send, busy: action.isPending };
}
