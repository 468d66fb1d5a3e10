import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import type { Trader } from "@/api/types";
import { ButtonLink, Empty, Panel } from "@/ui";
import { t } from "./messages";
import { Totals } from "./Outstanding";
import { PaymentsTable } from "./PaymentsTable";
import { RecordPayment } from "./RecordPayment";

export default function TraderAccount({ trader }: { trader: Trader }) {
  const actions = (
    <>
      <ButtonLink href={`/invoices?trader_id=${trader.id}`}>{t.itsPapers}</ButtonLink>
      {useMe().role === "operator" && <RecordPayment trader={trader} practice={false} />}
    </>
  );
  return (
    <Panel title={t.payments} actions={actions}>
      <Owed trader_id={trader.id} />
      <PaymentsTable trader_id={trader.id} practice={false} />
    </Panel>
  );
}

function Owed(path: { trader_id: string }) {
  const { items } = useRead(["outstanding of a trader", path], () =>
    answer(api.GET("/api/v1/traders/{trader_id}/outstanding", { params: { path } })),
  );
  if (!items.length) return <Empty>{t.nothingOutstanding}</Empty>;
  return items.map((account) => <Totals key={account.currency} accounts={[account]} />);
}
