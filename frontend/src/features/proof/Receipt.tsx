import type { Order } from "@/api/types";
import { CopyText } from "@/ui";
import { t } from "./messages";

export default function Receipt({ order }: { order: Order }) {
  return (
    <details>
      <summary>{t.receipt}</summary>
      <div className="stack tight">
        <CopyText text={order.receipt} />
        <p className="hint">{t.receiptUse}</p>
      </div>
    </details>
  );
}
