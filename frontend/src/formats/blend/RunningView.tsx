import { answer, api } from "@/api/client";
import { useOwnOrders } from "@/api/reads";
import type { Setting } from "@/formats/format";
import { OwnOrders } from "@/orders/OwnOrders";
import { ActionButton, Boundary, Empty, Notice, Panel } from "@/ui";
import { LaterOrder } from "./LaterOrder";
import { Lots } from "./Lots";
import { t } from "./roundMessages";
import { Quotes } from "./Quotes";
import { closedRounds, inAuction } from "./reads";
import type { BlendOrder, BlendRules } from "./types";

export default function RunningView(props: Setting<BlendRules>) {
  const { market, auction } = props;
  const later = closedRounds(auction) > 0;
  const trades = market.membership?.sides.length !== 0;
  return (
    <>
      {auction.status === "listing" && <Notice title={t.listingNow}>{t.listingNowHint}</Notice>}
      {trades && (later ? <LaterRound {...props} /> : <OwnOrders {...props} />)}
      {market.membership && auction.status !== "scheduled" && (
        <Boundary quiet>
          <Quotes {...props} />
          {!later && <Lots {...props} />}
        </Boundary>
      )}
    </>
  );
}

function LaterRound(props: Setting<BlendRules>) {
  const { auction } = props;
  return (
    <Panel title={auction.recess_until ? t.nextRound(auction.round + 1) : t.thisRound(auction.round)}>
      <LaterOrders {...props} />
    </Panel>
  );
}

function LaterOrders(props: Setting<BlendRules>) {
  const orders = useOwnOrders(props.auction) as BlendOrder[];
  const voided = useOwnOrders(props.auction, "voided");
  const keepAll = () =>
    answer(
      api.POST("/api/v1/auctions/{auction_id}/confirm", {
        params: { path: inAuction(props.auction) },
        body: { round: props.auction.round },
      }),
    );
  return (
    <>
      {voided.length > 0 && <Notice tone="bad">{t.voided(voided.length)}</Notice>}
      {!orders.length && <Empty>{t.notTakingPart}</Empty>}
      <ul className="items">
        {/* A change sends an order to the back of the book, but must not move it on the page. */}
        {[...orders]
          .sort((a, b) => a.book_id.localeCompare(b.book_id))
          .map((order) => (
            <LaterOrder key={`${order.id} ${closedRounds(props.auction)}`} {...props} order={order} />
          ))}
      </ul>
      {orders.length > 1 && props.auction.status === "open" && <ActionButton send={keepAll}>{t.keepAll}</ActionButton>}
    </>
  );
}
