import { Link } from "wouter";
import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import type { Schemas } from "@/api/types";
import { FormDialog, LongTextField } from "@/forms";
import { actorName } from "@/text/actors";
import { money } from "@/text/figures";
import { calendarDay } from "@/text/times";
import { words } from "@/text/words";
import { Badge, PagedTable, PracticeBadge } from "@/ui";
import { t } from "./messages";

type Payment = Schemas["Payment"];

/** The last recorded first. */
export function PaymentsTable(filter: { trader_id?: string; practice?: boolean }) {
  const isOperator = useMe().role === "operator";
  const amountGoing = (direction: Payment["direction"]) => (payment: Payment) =>
    payment.direction === direction && money(payment.amount, payment);
  return (
    <PagedTable<Payment>
      label={t.recordedPayments}
      queryKey={["recorded payments", filter]}
      readPage={(page) => answer(api.GET("/api/v1/payments", { params: { query: { ...page, ...filter } } }))}
      rowKey={({ id }) => id}
      empty={t.noPayments}
      columns={[
        !filter.trader_id && {
          title: words.trader,
          cell: ({ trader_id, trader_name }) => <Link href={`/traders/${trader_id}`}>{trader_name}</Link>,
        },
        { title: t.paidOn, cell: ({ paid_on }) => calendarDay(paid_on) },
        { title: t.about, cell: (payment) => <About payment={payment} /> },
        { title: t.cameIn, kind: "number", cell: amountGoing("in") },
        { title: t.wentOut, kind: "number", cell: amountGoing("out") },
        isOperator && {
          title: words.actions,
          kind: "actions",
          cell: (payment) => !payment.reverses && !payment.reversed_at && <Reverse payment={payment} />,
        },
      ]}
    />
  );
}

function About({ payment }: { payment: Payment }) {
  const { invoice_id, reference, reason, signature } = payment;
  return (
    <div>
      {invoice_id && <Link href={`/invoices/${invoice_id}`}>{payment.invoice_number}</Link>} {reference}{" "}
      {payment.reversed_at && <Badge tone="warning">{t.reversed}</Badge>}
      {payment.reverses && <Badge>{t.reversal}</Badge>} <PracticeBadge of={payment} />
      {reason && <p className="hint written">{reason}</p>}
      {signature && <p className="hint">{t.recordedBy(actorName(signature))}</p>}
    </div>
  );
}

function Reverse({ payment }: { payment: Payment }) {
  const params = { path: { payment_id: payment.id } };
  return (
    <FormDialog
      label={t.reverse}
      title={t.paymentOf(payment.trader_name)}
      opener="quiet"
      submit={t.reverse}
      kind="danger"
      initial={{ reason: "" }}
      read={({ reason }) => ({ reason: reason.trim() || null })}
      send={(body) => answer(api.POST("/api/v1/payments/{payment_id}/reverse", { params, body }))}
    >
      {(form) => (
        <>
          <p>{t.reverseEffect(money(payment.amount, payment), calendarDay(payment.paid_on))}</p>
          <LongTextField label={words.reason} hint={t.traderReadsIt} optional {...form.field("reason")} />
        </>
      )}
    </FormDialog>
  );
}
