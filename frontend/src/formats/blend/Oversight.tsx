/** For operators and observers, while the auction runs: whom it waits for, who has quoted, and the listing. */
import { marketKey, useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { allItems } from "@/api/paging";
import { useMe } from "@/api/session";
import type { InAuction } from "@/api/types";
import { FormDialog, LongTextField } from "@/forms";
import { figure } from "@/text/figures";
import { words } from "@/text/words";
import { ActionButton, Panel, Table } from "@/ui";
import { t as listing } from "./listingMessages";
import { Lots } from "./Lots";
import { closedRounds, inAuction, roundKey } from "./reads";
import { t } from "./roundMessages";

export default function Oversight(props: InAuction) {
  const { auction } = props;
  return (
    <>
      {auction.round > 1 && auction.status === "open" && <Confirmations {...props} />}
      <Carriers {...props} />
      {!closedRounds(auction) && <Lots {...props} />}
    </>
  );
}

function Confirmations({ auction }: InAuction) {
  const path = inAuction(auction);
  const traders = useRead(roundKey(auction, "confirmations"), () =>
    allItems((query) => answer(api.GET("/api/v1/auctions/{auction_id}/confirmations", { params: { path, query } }))),
  );
  const waiting = traders.filter((trader) => trader.unconfirmed > 0);
  const confirm = (trader_id: string) =>
    answer(
      api.POST("/api/v1/auctions/{auction_id}/confirm", {
        params: { path, query: { trader_id } },
        body: { round: auction.round },
      }),
    );
  const isOperator = useMe().role === "operator";
  return (
    <Panel title={t.waitingFor}>
      <p className="sentence">{t.confirmedCount(traders.length - waiting.length, traders.length)}</p>
      <Table
        label={t.waitingFor}
        rows={waiting}
        rowKey={(trader) => trader.trader_id}
        empty={null}
        columns={[
          { title: words.trader, cell: (trader) => trader.name },
          { title: t.unconfirmedOrders, kind: "number", cell: (trader) => figure(trader.unconfirmed) },
          isOperator &&
            waiting.some((trader) => trader.entered_by_operator) && {
              title: words.actions,
              kind: "actions",
              cell: (trader) =>
                trader.entered_by_operator && (
                  <ActionButton kind="quiet" send={() => confirm(trader.trader_id)}>
                    {t.confirmFor}
                  </ActionButton>
                ),
            },
        ]}
      />
    </Panel>
  );
}

function Carriers({ market, auction }: InAuction) {
  const path = inAuction(auction);
  const carriers = useRead(marketKey(market.id, auction.id, "carriers"), () =>
    allItems((query) => answer(api.GET("/api/v1/auctions/{auction_id}/carriers", { params: { path, query } }))),
  );
  const isOperator = useMe().role === "operator";
  const voidQuotes = (trader_id: string, body: { reason: string }) =>
    answer(
      api.POST("/api/v1/auctions/{auction_id}/carriers/{trader_id}/void", {
        params: { path: { ...path, trader_id } },
        body,
      }),
    );
  if (!carriers.length) return null;
  return (
    <Panel title={listing.carriers}>
      <Table
        label={listing.carriers}
        rows={carriers}
        rowKey={(carrier) => carrier.trader_id}
        empty={null}
        columns={[
          { title: listing.carrier, cell: (carrier) => carrier.name },
          { title: listing.routes, kind: "number", cell: (carrier) => figure(carrier.routes) },
          isOperator && {
            title: words.actions,
            kind: "actions",
            cell: (carrier) => (
              <FormDialog
                label={listing.voidQuotes}
                opener="quiet"
                submit={listing.voidQuotes}
                kind="danger"
                initial={{ reason: "" }}
                read={({ reason }, check) => ({ reason: check.text("reason", reason) })}
                send={(body) => voidQuotes(carrier.trader_id, body)}
              >
                {(form) => (
                  <LongTextField label={words.reason} hint={listing.voidHint(carrier.name)} {...form.field("reason")} />
                )}
              </FormDialog>
            ),
          },
        ]}
      />
    </Panel>
  );
}
