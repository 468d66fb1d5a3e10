import { Link } from "wouter";
import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { useMarkets } from "@/api/reads";
import { useMe } from "@/api/session";
import { optionsOf, SelectField } from "@/forms";
import { calendarDay } from "@/text/times";
import { words } from "@/text/words";
import { Boundary, Button, Empty, Notice, Page, useUrlParameter } from "@/ui";
import { isToCome, useDeliveryDays } from "./days";
import { t } from "./messages";
import { Sheet } from "./Sheet";
import { sheetsOf, TASKS, type Task } from "./sheets";

export default function DeliveriesPage() {
  return (
    <Page
      title={t.lists}
      parent={{ href: "/contracts", label: t.contracts }}
      actions={<Button onClick={() => print()}>{words.print}</Button>}
    >
      <Choice />
    </Page>
  );
}

function Choice() {
  const isStaff = !useMe().trader_id;
  const markets = useMarkets();
  const [auctionId] = useUrlParameter("auction_id");
  const [marketId, setMarketId] = useUrlParameter("market_id");
  const [wantedDay, setDay] = useUrlParameter("day");
  const [wantedTask, setTask] = useUrlParameter("list");
  const days = useDeliveryDays(marketId || undefined);
  const namedDay = /^\d{4}-\d\d-\d\d$/.test(wantedDay) && !Number.isNaN(Date.parse(wantedDay)) && wantedDay;
  const day = namedDay || (auctionId ? undefined : (days.find(isToCome) ?? days.at(-1))?.day);
  const dayOptions = days.map((each) => ({
    value: each.day,
    label: t.dayOption(calendarDay(each.day), each.contracts),
  }));
  if (day && !days.some((each) => each.day === day)) dayOptions.unshift({ value: day, label: calendarDay(day) });
  const task = TASKS.find((each) => each === wantedTask);
  const query = { day, market_id: marketId || undefined, auction_id: auctionId || undefined };
  return (
    <>
      {auctionId && (
        <Notice>
          {t.onlyOfAuction} <Link href="/deliveries">{t.showByDay}</Link>
        </Notice>
      )}
      <div className="pair">
        {!auctionId && day && (
          <SelectField label={t.day} name="day" options={dayOptions} value={day} onChange={setDay} />
        )}
        {!auctionId && markets.length > 1 && (
          <SelectField
            label={words.market}
            name="market_id"
            options={[
              { value: "", label: t.allMarkets },
              ...markets.map(({ id, name }) => ({ value: id, label: name })),
            ]}
            value={marketId}
            onChange={setMarketId}
          />
        )}
        {isStaff && (
          <SelectField
            label={t.whose}
            name="list"
            options={[{ value: "", label: t.everyone }, ...optionsOf(t.owners)]}
            value={task ?? ""}
            onChange={setTask}
          />
        )}
      </div>
      <Boundary key={JSON.stringify(query)}>
        {day || auctionId ? <Sheets query={query} tasks={task ? [task] : TASKS} /> : <Empty>{t.noDays}</Empty>}
      </Boundary>
    </>
  );
}

function Sheets({ query, tasks }: { query: { day?: string; market_id?: string; auction_id?: string }; tasks: Task[] }) {
  const lists = useRead(["delivery lists", query], () =>
    answer(api.GET("/api/v1/delivery-lists", { params: { query } })),
  );
  const sheets = sheetsOf(lists, tasks);
  if (!sheets.length) return <Empty>{t.nothing}</Empty>;
  return sheets.map((sheet) => <Sheet key={sheet.trader_id} sheet={sheet} />);
}
