/** One trader's statement, or the operator's account. */
import { Link, useParams } from "wouter";
import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import type { Schemas } from "@/api/types";
import { Slot } from "@/shell/Slot";
import { Big } from "@/text/decimals";
import { goods, money } from "@/text/figures";
import { fullDay } from "@/text/times";
import { words } from "@/text/words";
import { Boundary, Button, Facts, Page, Panel } from "@/ui";
import { Rows } from "@/ui/Table";
import { t } from "./messages";
import { Coverage, NothingTraded, PeriodForm, periodQuery, usePeriod, type Period } from "./period";

export default function StatementPage() {
  const me = useMe();
  const traderId = useParams<{ id?: string }>().id ?? me.trader_id;
  const period = usePeriod();
  const query = periodQuery(period).toString();
  return (
    <Page
      title={traderId ? t.statement : t.operatorAccount}
      parent={me.trader_id ? { href: "/money", label: t.money } : { href: `/statements?${query}`, label: t.statements }}
      actions={<Button onClick={() => print()}>{t.print}</Button>}
    >
      <PeriodForm key={`form ${query}`} />
      <Boundary key={query}>
        <Statement traderId={traderId} period={period} />
      </Boundary>
      <Slot name="statement" props={{ traderId, period }} />
    </Page>
  );
}

function Statement({ traderId, period: query }: { traderId: string | null; period: Period }) {
  const statement = useRead(["statement", traderId, query], () =>
    answer(
      traderId
        ? api.GET("/api/v1/traders/{trader_id}/statement", { params: { path: { trader_id: traderId }, query } })
        : api.GET("/api/v1/operator-account", { params: { query } }),
    ),
  );
  const holder = statement.trader_name ?? words.roles.operator;
  return (
    <>
      <Coverage of={statement} />
      {statement.sections.map((section) => (
        <Section key={section.currency} holder={holder} section={section} />
      ))}
      {!statement.sections.length && <NothingTraded />}
    </>
  );
}

/** Every line is shown at once, so that all of them are printed. */
function Section({ holder, section }: { holder: string; section: Schemas["Section"] }) {
  const isOwn = useMe().trader_id !== null;
  const balance = Big(section.balance);
  return (
    <Panel title={`${holder}, ${section.currency}`}>
      <Facts large facts={[[balance.lt("0") ? t.netCost : t.netIncome, money(balance.abs(), section)]]} />
      <p className="hint">
        {t.paidOrNot}{" "}
        {isOwn && (
          <Link className="unprinted" href="/money">
            {t.seeOutstanding}
          </Link>
        )}
      </p>
      <Facts facts={section.totals.map((total) => [t.kinds[total.kind], money(total.amount, section)])} />
      <Rows
        label={t.lines}
        rows={section.lines}
        empty={t.nothing}
        columns={[
          { title: t.day, cell: (line) => fullDay(line.day) },
          { title: t.item, cell: itemText },
          { title: t.source, cell: (line) => <Source line={line} /> },
          { title: words.amount, kind: "number", cell: (line) => money(line.amount, section) },
        ]}
      />
    </Panel>
  );
}

function itemText(line: Schemas["Line"]): string {
  const subject = line.quantity ? goods(line.quantity, line) : line.commodity;
  const text = subject ? `${t.kinds[line.kind]}, ${subject}` : t.kinds[line.kind];
  if (line.repricing) return t.repriced(text);
  return line.reversal ? t.reversed(text) : text;
}

function Source({ line }: { line: Schemas["Line"] }) {
  const [href, name] = line.contract_number
    ? [`/contracts/${line.contract_id}`, t.contractNumber(line.contract_number)]
    : [`/auctions/${line.auction_id}`, words.auctionNumber(line.auction_number)];
  return <Link href={href}>{`${name}, ${line.market_name}`}</Link>;
}
