import { Link } from "wouter";
import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import type { Schemas } from "@/api/types";
import { Slot } from "@/shell/Slot";
import { sum } from "@/text/decimals";
import { money } from "@/text/figures";
import { words } from "@/text/words";
import { Boundary, Facts, Page, Panel, Searchable, Table } from "@/ui";
import { t } from "./messages";
import { Coverage, NothingTraded, PeriodForm, periodQuery, usePeriod, type Period } from "./period";

const FEW = 10;

const nameOf = (balance: Schemas["Balance"]) => balance.trader_name ?? t.operatorAccount;

export default function BalancesPage() {
  const period = usePeriod();
  const query = periodQuery(period).toString();
  return (
    <Page title={t.statements}>
      <PeriodForm key={`form ${query}`} />
      <Boundary key={query}>
        <Balances period={period} />
      </Boundary>
      <Slot name="balances" props={{ period }} />
    </Page>
  );
}

function Balances({ period }: { period: Period }) {
  const balances = useRead(["balances", period], () =>
    answer(api.GET("/api/v1/balances", { params: { query: period } })),
  );
  const currencies = [...new Set(balances.items.map((item) => item.currency))];
  const panels = (search = "") =>
    currencies.map((currency) => {
      const rows = balances.items.filter((item) => item.currency === currency);
      return (
        <Panel key={currency} title={t.netTotalsIn(currency)}>
          <Table
            label={t.netTotalsIn(currency)}
            rows={rows.filter((row) => nameOf(row).toLowerCase().includes(search.toLowerCase()))}
            empty={words.noMatches}
            columns={[
              {
                title: t.statement,
                cell: (row) => (
                  <Link href={`/statements/${row.trader_id ?? "operator"}?${periodQuery(period)}`}>{nameOf(row)}</Link>
                ),
              },
              { title: t.netTotal, kind: "number", cell: (row) => money(row.balance, row) },
            ]}
          />
          <Facts facts={[[t.allTogether, money(sum(rows.map((row) => row.balance)), { currency })]]} />
        </Panel>
      );
    });
  return (
    <>
      <Coverage of={balances} />
      {balances.items.length > FEW ? <Searchable>{panels}</Searchable> : panels()}
      {currencies.length ? <p className="hint">{t.paidOrNot}</p> : <NothingTraded />}
    </>
  );
}
