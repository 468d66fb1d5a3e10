import { useState } from "react";
import { answer, api } from "@/api/client";
import { usePages } from "@/api/paging";
import type { InAuction, Order } from "@/api/types";
import { useFormat } from "@/formats/load";
import { actorName } from "@/text/actors";
import { exactTime } from "@/text/times";
import { words } from "@/text/words";
import { Boundary, Button } from "@/ui";
import { t } from "./messages";
import { orderSentence } from "./sentence";

type Props = InAuction & { order: Order };

/** What an order said before each change. They are read only once asked for, as a trader may have many orders. */
export default function Revisions(props: Props) {
  const [open, setOpen] = useState(false);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{t.earlierRevisions}</summary>
      <Boundary>{open && <Earlier {...props} />}</Boundary>
    </details>
  );
}

function Earlier({ market, auction, order }: Props) {
  const format = useFormat(auction.rules);
  const path = { auction_id: auction.id, order_id: order.id };
  const { items, showMore } = usePages(["once", "revisions", path, order.revision], (query) =>
    answer(api.GET("/api/v1/auctions/{auction_id}/orders/{order_id}/revisions", { params: { path, query } })),
  );
  const earlier = (items as Order[]).filter(({ revision }) => revision < order.revision);
  return (
    <div className="stack">
      <ol className="stack tight">
        {earlier.map((each) => (
          <li key={each.revision}>
            <p>
              {each.status === "live"
                ? format && orderSentence(format, each, { market, auction })
                : t.ended[each.status]}
            </p>
            <p className="hint">
              {exactTime(each.placed_at)}
              {each.entered_by && ` · ${t.enteredBy(actorName(each.entered_by))}`}
            </p>
          </li>
        ))}
      </ol>
      {showMore && <Button onClick={showMore}>{words.showMore}</Button>}
    </div>
  );
}
