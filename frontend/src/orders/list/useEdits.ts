/** What a trader has typed into the list and not yet sent. It survives a reload. */
import { useCallback } from "react";
import type { Auction, Order, Side } from "@/api/types";
import { useDraft } from "@/forms/drafts";
import { newOrderId } from "../sending";
import type { Edit, Row, Typed } from "./rows";

interface ListDraft {
  /** New orders' ids are made from it, so a row that is cleared and typed again still means the same order. */
  listId: string;
  /** By product. Entries, since a product's id is the operator's text and may be "constructor". */
  edits: [string, Edit][];
}

export type Edits = ReturnType<typeof useEdits>;

export function useEdits(auction: Auction, side: Side) {
  const [draft, setDraft] = useDraft<ListDraft>(`list ${auction.id} ${side}`, () => ({
    listId: newOrderId(),
    edits: [],
  }));

  /** With nothing typed, the row goes back to the order that stands. */
  const type = useCallback(
    ({ listing: { product, sale }, order }: Row, typed?: Typed) =>
      setDraft(({ listId, edits }) => {
        const next = new Map(edits);
        const { orderId, seenRevision } = next.get(product.id) ?? {
          orderId: order?.id ?? `${listId}-${sale.auction.commodities.findIndex(({ id }) => id === product.id)}`,
          seenRevision: order?.revision ?? 0,
        };
        if (typed) next.set(product.id, { orderId, seenRevision, ...typed });
        else next.delete(product.id);
        return { listId, edits: [...next] };
      }),
    [setDraft],
  );

  /** Ties these products' edits to their orders as they stand, which the server has just told. */
  function catchUp(standing: Map<string, Order | undefined>) {
    const freshId = newOrderId();
    const tied = ([id, edit]: [string, Edit], index: number): [string, Edit] => {
      if (!standing.has(id)) return [id, edit];
      const order = standing.get(id);
      return [id, { ...edit, orderId: order?.id ?? `${freshId}-${index}`, seenRevision: order?.revision ?? 0 }];
    };
    setDraft(({ listId, edits }) => ({ listId, edits: edits.map(tied) }));
  }

  /** Forgets what the server has taken. What was typed while it was on its way is kept. */
  function forget(sent: Row[]) {
    const [listId, taken] = [newOrderId(), new Set(sent.map(({ edit }) => edit))];
    setDraft(({ edits }) => ({ listId, edits: edits.filter(([, edit]) => !taken.has(edit)) }));
  }

  return { byProduct: new Map(draft.edits), type, catchUp, forget };
}
