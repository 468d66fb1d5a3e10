import { useParams } from "wouter";
import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import type { Invoice } from "@/api/types";
import { Slot } from "@/shell/Slot";
import { Big, isZero } from "@/text/decimals";
import { money } from "@/text/figures";
import { words } from "@/text/words";
import { Badge, Button, Page } from "@/ui";
import { t } from "./messages";
import { isTradersDebt } from "./owed";
import { Paper } from "./Paper";

export default function InvoicePage() {
  const path = { invoice_id: useParams<{ id: string }>().id };
  const invoice = useRead(["invoice", path], () =>
    answer(api.GET("/api/v1/invoices/{invoice_id}", { params: { path } })),
  );
  return (
    <Page
      title={t.named[invoice.kind](invoice.number)}
      parent={{ href: "/invoices", label: t.papers }}
      actions={<Button onClick={() => print()}>{words.print}</Button>}
    >
      <div className="card heading">
        <Standing invoice={invoice} />
        <Slot name="invoice" props={{ invoice }} />
      </div>
      <Paper invoice={invoice} />
    </Page>
  );
}

/** It changes with each payment, so it is no part of the paper. */
function Standing({ invoice }: { invoice: Invoice }) {
  const isOwn = useMe().trader_id === invoice.trader_id;
  if (isZero(invoice.outstanding)) {
    return (
      <p>
        <Badge tone="good">{t.settled}</Badge> {t.nothingLeft}
      </p>
    );
  }
  const amount = money(Big(invoice.outstanding).abs(), invoice);
  const [own, others] = isTradersDebt(invoice, invoice.outstanding)
    ? [t.youStillPay, t.traderStillPays]
    : [t.youStillGet, t.traderStillGets];
  return (
    <p className="sentence">
      {isOwn ? own(amount) : others(invoice.recipient.name ?? "", amount)}{" "}
      {invoice.overdue && <Badge tone="bad">{t.overdue}</Badge>}
    </p>
  );
}
