import { Link } from "wouter";
import { usePractice } from "@/api/practice";
import { useMarkets } from "@/api/reads";
import { InvoicesTable } from "@/features/invoices/InvoicesTable";
import { isZero, type Exact } from "@/text/decimals";
import { money } from "@/text/figures";
import { Boundary, ButtonLink, Empty, Facts, Notice, Page, Panel } from "@/ui";
import { t } from "./messages";
import { toBePaidOut, useOutstanding, type Outstanding } from "./outstanding";
import { OwnPayments } from "./OwnPayments";

export default function MoneyPage() {
  const [practice] = usePractice();
  const statement = practice ? "/statement?practice=true" : "/statement";
  return (
    <Page title={t.money} actions={<ButtonLink href={statement}>{t.statement}</ButtonLink>}>
      <Boundary key={String(practice)}>
        <Accounts practice={practice} />
      </Boundary>
      <Panel title={t.unpaidPapers} actions={<Link href="/invoices">{t.allPapers}</Link>}>
        <InvoicesTable filter={{ unpaid: true, practice }} />
      </Panel>
      <Panel title={t.payments}>
        <OwnPayments practice={practice} />
      </Panel>
    </Page>
  );
}

function Accounts({ practice }: { practice: boolean }) {
  const accounts = useOutstanding(practice);
  const mayPractise = useMarkets().some((market) => market.practice);
  return (
    <>
      {practice && (
        <Notice tone="warning">
          {t.isPractice} <Link href="/money?practice=false">{t.seeReal}</Link>
        </Notice>
      )}
      {accounts.map((account) => (
        <Account key={account.currency} account={account} />
      ))}
      {!accounts.length && <Empty>{t.nothing}</Empty>}
      {mayPractise && !practice && (
        <p>
          <Link href="/money?practice=true">{t.seePractice}</Link>
        </p>
      )}
    </>
  );
}

function Account({ account }: { account: Outstanding }) {
  const shown = (amount: Exact) => !isZero(amount) && money(amount, account);
  const said = (sentence: (amount: string) => string, amount: string) =>
    !isZero(amount) && <p>{sentence(money(amount, account))}</p>;
  return (
    <Panel title={t.outstandingIn(account.currency)}>
      <Facts
        large
        facts={[
          [t.toPay, shown(account.to_pay)],
          [t.overdue, shown(account.overdue) && <span className="error">{shown(account.overdue)}</span>],
          [t.toReceive, shown(toBePaidOut(account))],
          [t.late, shown(account.overdue_to_receive)],
          [t.deposit, shown(account.deposit)],
        ]}
      />
      {shown(account.deposit) && <p>{t.depositMeans}</p>}
      {said(t.willPay, account.uninvoiced_to_pay)}
      {said(t.willReceive, account.uninvoiced_to_receive)}
      {said(t.directToPay, account.direct_to_pay)}
      {said(t.directToReceive, account.direct_to_receive)}
      {(shown(account.direct_to_pay) || shown(account.direct_to_receive)) && (
        <p>
          <Link href="/contracts">{t.seeContracts}</Link>
        </p>
      )}
    </Panel>
  );
}
