import type { Auction, Order } from "@/api/types";
import { CopyText } from "@/ui";
import { t } from "./messages";
import { SignedReceipt } from "./SignedReceipt";

export default function Receipt({ auction, order }: { auction: Auction; order: Order }) {
  return (
    <details>
      <summary>{t.receipt}</summary>
      <div className="stack tight">
        <CopyText text={order.receipt} />
        <SignedReceipt auctionId={auction.id} orderId={order.id} />
      </div>
    </details>
  );
}
