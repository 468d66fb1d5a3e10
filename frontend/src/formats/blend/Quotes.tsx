import { marketKey, useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { allItems } from "@/api/paging";
import type { Auction, Schemas } from "@/api/types";
import type { Setting } from "@/formats/format";
import { FormDialog, NumberField, SelectField } from "@/forms";
import { money, priceUnit } from "@/text/figures";
import { words } from "@/text/words";
import { ActionButton, Notice, Panel, Table } from "@/ui";
import { t as formats } from "../messages";
import { hasFreight } from "./freight";
import { t } from "./listingMessages";
import { destinationName, lotName, placeText } from "./names";
import { closedRounds, inAuction, useListing } from "./reads";
import type { BlendRules, Listed } from "./types";

const QUOTES = "/api/v1/auctions/{auction_id}/quotes";

function sendQuote(auction: Auction, quote: Schemas["QuoteChange"]) {
  return answer(api.PATCH(QUOTES, { params: { path: inAuction(auction) }, body: { quotes: [quote] } }));
}

/** A member's own freight quotes. */
export function Quotes(props: Setting<BlendRules>) {
  const { market, auction, rules } = props;
  const own = useRead(marketKey(market.id, auction.id, "quotes"), () =>
    allItems((query) => answer(api.GET(QUOTES, { params: { path: inAuction(auction), query } }))),
  );
  const routes = own.flatMap(({ buy_order, costs, lapsed }) =>
    Object.entries(costs).map(([sell_order, cost]) => ({ sell_order, buy_order, cost, lapsed })),
  );
  const changeable = !closedRounds(auction) && (auction.status === "listing" || auction.status === "open");
  const used = hasFreight(rules);
  const onlyCarries = market.membership?.sides.length === 0;
  if (!routes.length && !(changeable && (used || onlyCarries))) return null;
  return (
    <Panel title={t.quotes} actions={changeable && used && <NewQuote {...props} />}>
      {!used && <Notice tone="warning">{formats.quotesUnused}</Notice>}
      {changeable && used && <p className="hint">{rules.freight_rate == null ? t.quotesNeeded : t.quotesBeatTariff}</p>}
      <Table
        label={t.quotes}
        rows={routes}
        rowKey={(route) => route.sell_order + route.buy_order}
        empty={t.noQuotes}
        columns={[
          { title: t.from, cell: (route) => lotName(route.sell_order) },
          { title: t.to, cell: (route) => destinationName(route.buy_order) },
          { title: t.cost, kind: "number", cell: (route) => (route.lapsed ? t.lapsed : money(route.cost, market)) },
          changeable && {
            title: words.actions,
            kind: "actions",
            cell: ({ sell_order, buy_order }) => (
              <ActionButton kind="quiet" send={() => sendQuote(auction, { sell_order, buy_order, cost: null })}>
                {t.withdraw}
              </ActionButton>
            ),
          },
        ]}
      />
    </Panel>
  );
}

function NewQuote({ market, auction, rules }: Setting<BlendRules>) {
  const options = (listed: Listed[], name: (bookId: string) => string) =>
    [...listed]
      .sort((a, b) => Number(!a.order_id) - Number(!b.order_id))
      .map(({ book_id, location, order_id }) => ({
        value: book_id,
        label: [name(book_id), placeText(location), order_id && t.yours].filter(Boolean).join(" · "),
      }));
  const lots = options(useListing(auction, "lots"), lotName);
  const destinations = options(useListing(auction, "destinations"), destinationName);
  if (!lots.length || !destinations.length) return <span className="hint">{t.nothingToQuote}</span>;
  return (
    <FormDialog
      label={t.newQuote}
      submit={t.sendQuote}
      initial={{ sell_order: "", buy_order: "", cost: "" }}
      read={({ sell_order, buy_order, cost }, check) => ({
        sell_order: check.text("sell_order", sell_order),
        buy_order: check.text("buy_order", buy_order),
        cost: check.decimal("cost", cost, { step: rules.price_tick, least: "0" }),
      })}
      send={(quote) => sendQuote(auction, quote)}
    >
      {(form) => (
        <>
          <SelectField label={t.from} options={lots} {...form.field("sell_order")} />
          <SelectField label={t.to} options={destinations} {...form.field("buy_order")} />
          <NumberField label={t.cost} hint={t.costHint} unit={priceUnit(market)} {...form.field("cost")} />
        </>
      )}
    </FormDialog>
  );
}
