import type { ReactNode } from "react";
import { Link } from "wouter";
import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import type { Schemas } from "@/api/types";
import { Download } from "@/features/sheets/Download";
import { Big, isZero, sum } from "@/text/decimals";
import { money } from "@/text/figures";
import { words } from "@/text/words";
import { Empty, Facts, Panel, Searchable, Table, type Column } from "@/ui";
import { t } from "./messages";
import "./payments.css";
import type { Direction } from "./recording";
import { RecordPayment } from "./RecordPayment";

type Account = Schemas["Outstanding"];
type Figure = Exclude<keyof Account, "trader_id" | "trader_name" | "currency" | "ages">;

const AGES = Object.keys(t.ages) as (keyof typeof t.ages)[];
const MOST_WITHOUT_SEARCH = 15;

export function Outstanding({ practice }: { practice: boolean }) {
  const { items } = useRead(["outstanding of all", practice], () =>
    answer(api.GET("/api/v1/outstanding", { params: { query: { practice } } })),
  );
  const currencies = [...new Set(items.map(({ currency }) => currency))];
  const tables = (search = "") => (
    <ByTrader
      accounts={items.filter(({ trader_name }) => trader_name.toLowerCase().includes(search.toLowerCase()))}
      practice={practice}
    />
  );
  return (
    <Panel title={t.whoOwesWhat}>
      {items.length ? (
        <>
          {currencies.map((currency) => (
            <Totals key={currency} accounts={items.filter((each) => each.currency === currency)} />
          ))}
          {items.length > MOST_WITHOUT_SEARCH ? <Searchable>{tables}</Searchable> : tables()}
          <Download label={t.thisList} path="/outstanding" query={{ practice: String(practice) }} />
        </>
      ) : (
        <Empty>{t.nothingOutstanding}</Empty>
      )}
    </Panel>
  );
}

/** Of some accounts in one currency. */
export function Totals({ accounts }: { accounts: Account[] }) {
  const total = (name: Figure) => sum(accounts.map((each) => each[name]));
  const shown = (amount: Big) => !isZero(amount) && money(amount, accounts[0]!);
  const late = shown(total("overdue"));
  return (
    <Facts
      large
      facts={[
        [t.owedToYou, shown(total("to_pay").minus(total("direct_to_pay")))],
        [t.youOwe, shown(total("to_receive").minus(total("direct_to_receive")).minus(total("deposit")))],
        [t.deposits, shown(total("deposit"))],
        [t.owedToSellers, shown(total("direct_to_pay"))],
        [t.owedByBuyers, accounts.length === 1 && shown(total("direct_to_receive"))],
        [
          t.overdueDebts,
          late && (
            <span key="late" className="late">
              {late}
            </span>
          ),
        ],
        [t.boughtUninvoiced, shown(total("uninvoiced_to_pay"))],
        [t.soldUninvoiced, shown(total("uninvoiced_to_receive"))],
      ]}
    />
  );
}

function ByTrader({ accounts, practice }: { accounts: Account[]; practice: boolean }) {
  const isOperator = useMe().role === "operator";
  const longestOverdue = ({ ages }: Account) => AGES.findLastIndex((age) => !isZero(ages[age]));
  const owing = accounts.filter(({ to_pay }) => !isZero(to_pay)).sort((a, b) => longestOverdue(b) - longestOverdue(a));
  const owed = accounts.filter(({ to_receive }) => !isZero(to_receive));

  const table = (title: string, rows: Account[], direction: Direction, columns: (Column<Account> | false)[]) =>
    rows.length > 0 && (
      <>
        <h3>{title}</h3>
        <Table<Account>
          label={title}
          rows={rows}
          rowKey={({ trader_id, currency }) => trader_id + currency}
          empty={null}
          columns={[
            {
              title: words.trader,
              cell: ({ trader_id, trader_name }) => <Link href={`/traders/${trader_id}`}>{trader_name}</Link>,
            },
            ...columns,
            isOperator && {
              title: words.actions,
              kind: "actions",
              cell: (account) => <Settle {...{ account, direction, practice }} />,
            },
          ]}
        />
      </>
    );
  return (
    <>
      {table(t.whoOwes, owing, "in", [
        amounts(t.inAll, owing, (each) => each.to_pay),
        ...AGES.map((age) => amounts(t.ages[age], owing, (each) => each.ages[age], age !== "not_due")),
        amounts(t.ofThatDirectTo, owing, (each) => each.direct_to_pay),
      ])}
      {table(t.whoIsOwed, owed, "out", [
        amounts(t.inAll, owed, (each) => each.to_receive),
        amounts(t.overdue, owed, (each) => each.overdue_to_receive, true),
        amounts(t.ofThatDeposit, owed, (each) => each.deposit),
        amounts(t.ofThatDirectFrom, owed, (each) => each.direct_to_receive),
      ])}
      {!accounts.length && <Empty>{words.noMatches}</Empty>}
      {accounts.some(({ direct_to_pay }) => !isZero(direct_to_pay)) && <p className="hint">{t.directIs}</p>}
    </>
  );
}

/** A column, unless it would be empty. */
function amounts(
  title: string,
  rows: Account[],
  of: (row: Account) => string,
  isLate = false,
): Column<Account> | false {
  const cell = (row: Account): ReactNode =>
    !isZero(of(row)) && <span className={isLate ? "late" : undefined}>{money(of(row), row)}</span>;
  return rows.some((row) => !isZero(of(row))) && { title, kind: "number", cell };
}

/** Only for what goes through the operator. */
function Settle({ account, direction, practice }: { account: Account; direction: Direction; practice: boolean }) {
  const amount =
    direction === "in"
      ? Big(account.to_pay).minus(account.direct_to_pay)
      : Big(account.to_receive).minus(account.direct_to_receive).minus(account.deposit);
  return (
    !isZero(amount) && (
      <RecordPayment
        practice={practice}
        trader={{ id: account.trader_id, name: account.trader_name }}
        likely={{ currency: account.currency, direction, amount: amount.toFixed() }}
        label={t.record}
        opener="quiet"
      />
    )
  );
}
