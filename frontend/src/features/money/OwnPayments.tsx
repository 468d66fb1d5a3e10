import { Link } from "wouter";
import { answer, api } from "@/api/client";
import type { Schemas } from "@/api/types";
import { money } from "@/text/figures";
import { calendarDay } from "@/text/times";
import { words } from "@/text/words";
import { Badge, PagedTable, PracticeBadge } from "@/ui";
import { t } from "./messages";

type Payment = Schemas["Payment"];

/** What the operator has recorded. Payments between traders are marks on their contracts. */
export function OwnPayments({ practice }: { practice: boolean }) {
  return (
    <PagedTable<Payment>
      label={t.payments}
      queryKey={["own payments", practice]}
      readPage={(page) => answer(api.GET("/api/v1/payments", { params: { query: { ...page, practice } } }))}
      rowKey={({ id }) => id}
      empty={t.noPayments}
      columns={[
        { title: t.payment, cell: (payment) => <Description payment={payment} /> },
        { title: t.day, kind: "number", cell: (payment) => calendarDay(payment.paid_on) },
        { title: words.amount, kind: "number", cell: (payment) => money(payment.amount, payment) },
      ]}
    />
  );
}

function Description({ payment }: { payment: Payment }) {
  const note = payment.reason ?? payment.reference;
  return (
    <div>
      {payment.reverses ? t.reversal : t.directions[payment.direction]}{" "}
      {payment.reversed_at && <Badge tone="warning">{t.reversed}</Badge>} <PracticeBadge of={payment} />
      {payment.invoice_id && (
        <p>
          <Link href={`/invoices/${payment.invoice_id}`}>{payment.invoice_number}</Link>
        </p>
      )}
      {note && <p className="hint written">{note}</p>}
    </div>
  );
}
