import { Link } from "wouter";
import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { Slot } from "@/shell/Slot";
import { sum } from "@/text/decimals";
import { money } from "@/text/figures";
import { Boundary, Facts, Page, Panel, Table } from "@/ui";
import { t } from "./messages";
import { Coverage, NothingTraded, PeriodForm, periodQuery, usePeriod, type Period } from "./period";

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
  return (
    <>
      <Coverage of={balances} />
      {currencies.map((currency) => {
        const rows = balances.items.filter((item) => item.currency === currency);
        return (
          <Panel key={currency} title={t.balancesIn(currency)}>
            <Table
              label={t.balancesIn(currency)}
              rows={rows}
              empty={t.nothing}
              columns={[
                {
                  title: t.statement,
                  cell: ({ trader_id, trader_name }) => (
                    <Link href={`/statements/${trader_id ?? "operator"}?${periodQuery(period)}`}>
                      {trader_name ?? t.operatorAccount}
                    </Link>
                  ),
                },
                { title: t.balance, kind: "number", cell: (row) => money(row.balance, row) },
              ]}
            />
            <Facts facts={[[t.allTogether, money(sum(rows.map((row) => row.balance)), { currency })]]} />
          </Panel>
        );
      })}
      {currencies.length ? <p className="hint">{t.paidOrNot}</p> : <NothingTraded />}
    </>
  );
}
