import type { Invoice } from "@/api/types";
import { leftOn } from "./papers";
import { RecordPayment } from "./RecordPayment";

export default function PaperPayment({ invoice }: { invoice: Invoice }) {
  const { id, trader_id, recipient, currency, practice } = invoice;
  return (
    <RecordPayment
      practice={practice}
      trader={{ id: trader_id, name: recipient.name }}
      likely={{ currency, invoice_id: id, ...leftOn(invoice) }}
      opener="primary"
    />
  );
}
