import { Link } from "wouter";
import { marketKey } from "@/api/cache";
import { answer, api } from "@/api/client";
import { commodityOf } from "@/api/commodities";
import { useTraders } from "@/api/reads";
import { useMe } from "@/api/session";
import type { Market, MarketEvent, Page } from "@/api/types";
import { SelectField } from "@/forms";
import { actorName } from "@/text/actors";
import { listed, someOf } from "@/text/figures";
import { dateTime, exactTime } from "@/text/times";
import { eventText, learnWording } from "@/text/wording";
import { words } from "@/text/words";
import { Boundary, PagedTable, Panel, useUrlParameter } from "@/ui";
import { events, settings, t } from "./messages";

learnWording({ events });

const TYPES = Object.keys(events) as (keyof typeof events)[];

export default function Log({ market }: { market: Market }) {
  const isTrader = useMe().role === "trader";
  const [wanted, setType] = useUrlParameter("type");
  const type = TYPES.find((each) => each === wanted);

  async function readPage({ cursor, limit }: { cursor?: string; limit: number }): Promise<Page<MarketEvent>> {
    const query = { type, limit, newest_first: true, before: cursor ? Number(cursor) : undefined };
    return answer(api.GET("/api/v1/markets/{market_id}/events", { params: { path: { market_id: market.id }, query } }));
  }

  return (
    <Panel title={t.log}>
      <div className="cards">
        <SelectField<string>
          label={t.show}
          name="type"
          options={[{ value: "", label: t.everything }, ...TYPES.map((value) => ({ value, label: events[value] }))]}
          value={type ?? ""}
          onChange={setType}
        />
      </div>
      <Boundary key={type}>
        <PagedTable<MarketEvent>
          label={t.log}
          queryKey={marketKey(market.id, "log", type)}
          readPage={readPage}
          rowKey={(event) => event.seq}
          empty={t.nothing}
          columns={[
            { title: t.event, cell: (event) => <What event={event} market={market} /> },
            { title: words.when, cell: (event) => exactTime(event.at) },
            !isTrader && { title: words.trader, cell: ({ trader_id }) => trader_id && <TraderName id={trader_id} /> },
            { title: t.by, cell: ({ actor }) => actor && actorName(actor) },
          ]}
        />
      </Boundary>
    </Panel>
  );
}

function What({ event, market }: { event: MarketEvent; market: Market }) {
  const { auction_id, closes_at, reason, text, about, cause, fields, commodities } = event.data;
  const changed = Array.isArray(fields) ? fields.flatMap((field) => settings[field] ?? []) : [];
  const title = eventText(event, market);
  const moved = ["auction.scheduled", "auction.extended", "auction.resumed"].includes(event.type);
  return (
    <div>
      {typeof auction_id === "string" ? <Link href={`/auctions/${auction_id}`}>{title}</Link> : title}
      {moved && typeof closes_at === "string" && <p className="hint">{t.closes(dateTime(closes_at))}</p>}
      {changed.length > 0 && <p className="hint">{t.changed(listed(changed))}</p>}
      {event.type === "auction.annulled" && Array.isArray(commodities) && (
        <p className="hint">{someOf(commodities.map((id) => commodityOf(market, id).name))}</p>
      )}
      {typeof reason === "string" && <p className="hint written">{t.reason(reason)}</p>}
      {typeof about === "string" && <p className="hint">{t.questions[about as keyof typeof t.questions]}</p>}
      {typeof cause === "string" && <p className="hint">{t.causes[cause as keyof typeof t.causes]}</p>}
      {typeof text === "string" && <p className="hint written">{text}</p>}
    </div>
  );
}

function TraderName({ id }: { id: string }) {
  return useTraders().find((trader) => trader.id === id)?.name;
}
