import { answer, api } from "@/api/client";
import { usePages } from "@/api/paging";
import { useMe } from "@/api/session";
import type { Role, Schemas, Trader } from "@/api/types";
import { listed } from "@/text/figures";
import { dateTime } from "@/text/times";
import { words } from "@/text/words";
import { Button, Empty, Panel } from "@/ui";
import { actionWords, detailWords, t } from "./messages";

type Action = Schemas["Action"];

/** What has been done to one trader, or with none, all that the user may read. */
export default function ActionLog({ trader }: { trader?: Trader }) {
  const isTrader = useMe().role === "trader";
  return (
    <Panel title={isTrader ? t.ownLog : t.log}>
      <p className="muted">{t.logIs}</p>
      <Actions traderId={trader?.id} nameTraders={!trader && !isTrader} />
    </Panel>
  );
}

function Actions({ traderId, nameTraders }: { traderId?: string; nameTraders: boolean }) {
  const { items, showMore } = usePages(
    ["actions", traderId],
    (page) => answer(api.GET("/api/v1/actions", { params: { query: { ...page, trader_id: traderId } } })),
    10,
  );
  if (!items.length) return <Empty>{t.nothingDone}</Empty>;
  return (
    <>
      <ul className="items">
        {items.map((action) => (
          <li key={action.id}>
            <p>
              {nameTraders && action.trader_name && <strong>{action.trader_name}: </strong>}
              {whatWasDone(action)}
            </p>
            {typeof action.data.reason === "string" && <p className="written">{action.data.reason}</p>}
            <p className="hint">
              {dateTime(action.created_at)} · {doneBy(action)}
            </p>
          </li>
        ))}
      </ul>
      {showMore && <Button onClick={showMore}>{words.showMore}</Button>}
    </>
  );
}

function whatWasDone({ type, data }: Action): string {
  if (type === "settings.changed") {
    return (data.operators_need_second_factor ? t.factorRequired : t.factorOptional).state;
  }
  if (type === "invoices.issued") return t.issued(Number(data.count), Number(data.auction_number), String(data.market));
  if (Array.isArray(data.fields) && (type === "exchange.changed" || type === "trader.changed")) {
    return actionWords[type](listed(data.fields.flatMap((field) => detailWords[field] ?? [])));
  }
  const subject = data.name ?? data.host ?? data.note ?? words.roles[data.role as Role];
  return actionWords[type](String(subject));
}

function doneBy({ actor, actor_role }: Action): string {
  return actor && actor_role ? t.doneBy[actor_role](actor) : t.commandLine;
}
