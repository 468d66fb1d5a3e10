import { useLocation } from "wouter";
import { usePractice } from "@/api/practice";
import { useMarkets } from "@/api/reads";
import { useMe } from "@/api/session";
import { CheckboxField } from "@/forms";
import { Slot } from "@/shell/Slot";
import { Boundary, ButtonLink, Notice, Page, Panel, Tabs } from "@/ui";
import { AccountantsFile } from "./AccountantsFile";
import { t } from "./messages";
import { Outstanding } from "./Outstanding";
import { PaymentsTable } from "./PaymentsTable";
import { Payouts } from "./Payouts";
import { RecordPayment } from "./RecordPayment";
import { UnpaidPapers } from "./UnpaidPapers";

interface Account {
  practice: boolean;
}

const TABS = [
  { href: "/payments", label: t.outstanding, Content: Overview },
  { href: "/payments/in", label: t.moneyIn, Content: MoneyIn },
  { href: "/payments/out", label: t.payouts, Content: Payouts },
  { href: "/payments/recorded", label: t.recorded, Content: Recorded },
];

export default function PaymentsPage() {
  const [path] = useLocation();
  const [practice, choose] = usePractice();
  const { href, Content } = TABS.find((tab) => tab.href === path) ?? TABS[0]!;
  const hasPractice = useMarkets().some((market) => market.practice);
  const query = practice || hasPractice ? `?practice=${practice}` : "";
  return (
    <Page
      title={t.payments}
      actions={
        useMe().role === "operator" && (
          <>
            <ButtonLink href={`/payments/import${query}`}>{t.importPayments}</ButtonLink>
            <RecordPayment practice={practice} opener="primary" />
          </>
        )
      }
    >
      <Tabs label={t.payments} tabs={TABS.map((tab) => ({ ...tab, href: tab.href + query }))} />
      {practice && <Notice tone="warning">{t.isPractice}</Notice>}
      <Boundary key={href + query}>
        <Content practice={practice} />
      </Boundary>
      {(hasPractice || practice) && (
        <div className="row">
          <CheckboxField label={t.showPractice} name="practice" value={practice} onChange={choose} />
        </div>
      )}
    </Page>
  );
}

function Overview({ practice }: Account) {
  return (
    <>
      <Slot name="payments" props={{ practice }} />
      <Outstanding practice={practice} />
    </>
  );
}

function MoneyIn({ practice }: Account) {
  return (
    <Panel title={t.unpaidInvoices} actions={<ButtonLink href="/invoices">{t.allPapers}</ButtonLink>}>
      <UnpaidPapers direction="in" practice={practice} />
    </Panel>
  );
}

function Recorded({ practice }: Account) {
  return (
    <>
      <Panel title={t.recordedPayments}>
        <p className="muted">{t.movesNoMoney}</p>
        <PaymentsTable practice={practice} />
      </Panel>
      <AccountantsFile practice={practice} />
    </>
  );
}
