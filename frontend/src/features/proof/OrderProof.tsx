import { useRead } from "@/api/cache";
import type { Auction, Order } from "@/api/types";
import { CopyText, Notice } from "@/ui";
import { checkOrder } from "./check";
import { t } from "./messages";
import { SignedReceipt } from "./SignedReceipt";

export function OrderProof({ auction, order }: { auction: Auction; order: Order }) {
  const key = ["once", "proof", auction.id, auction.round, auction.status, order.receipt];
  const finding = useRead(key, () => checkOrder(auction, order));
  if (!finding.holds) {
    return (
      <Notice tone="bad" title={t.notShown}>
        <p>{t.keepReceipt}</p>
        <CopyText text={order.receipt} />
        <SignedReceipt auctionId={auction.id} orderId={order.id} />
      </Notice>
    );
  }
  const { proof } = finding;
  return (
    <details>
      <summary>{auction.round > 1 ? t.inRound(proof.revision, proof.round) : t.inBook}</summary>
      <div className="stack">
        <p>{t.howChecked}</p>
        <strong>{t.receipt}</strong>
        <CopyText text={proof.receipt} />
        <strong>{t.digest}</strong>
        <CopyText text={proof.digest} />
        <SignedReceipt auctionId={auction.id} orderId={order.id} />
      </div>
    </details>
  );
}
