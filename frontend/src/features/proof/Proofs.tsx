import { marketKey } from "@/api/cache";
import { answer, api } from "@/api/client";
import { usePages } from "@/api/paging";
import type { InAuction } from "@/api/types";
import { useFormat } from "@/formats/load";
import { orderSentence } from "@/orders/sentence";
import { words } from "@/text/words";
import { Boundary, Button, Panel } from "@/ui";
import { t } from "./messages";
import { OrderProof } from "./OrderProof";

const CHECKED_AT_ONCE = 10;

/** Each of the trader's orders, checked against the digest of the last close. */
export default function Proofs({ market, auction }: InAuction) {
  const format = useFormat(auction.rules);
  const path = { auction_id: auction.id };
  const { items, showMore } = usePages(
    marketKey(market.id, "orders to check", auction.id),
    (query) => answer(api.GET("/api/v1/auctions/{auction_id}/orders", { params: { path, query } })),
    CHECKED_AT_ONCE,
  );
  if (!items.length) return null;
  return (
    <Panel title={t.proof}>
      <ul className="items">
        {items.map((order) => (
          <li key={order.id} className="stack tight">
            <p>{format ? orderSentence(format, order, { market, auction }) : <code>{order.id}</code>}</p>
            <Boundary>
              <OrderProof auction={auction} order={order} />
            </Boundary>
          </li>
        ))}
      </ul>
      {showMore && <Button onClick={showMore}>{words.showMore}</Button>}
    </Panel>
  );
}
