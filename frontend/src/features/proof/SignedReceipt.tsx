import { t } from "./messages";

export function SignedReceipt({ auctionId, orderId }: { auctionId: string; orderId: string }) {
  return (
    <>
      <div className="row">
        <a
          className="button plain"
          href={`/api/v1/auctions/${auctionId}/orders/${encodeURIComponent(orderId)}/receipt`}
          download
        >
          {t.downloadReceipt}
        </a>
        <a href="/api/v1/signing-keys" download="signing-keys.json">
          {t.publicKeys}
        </a>
      </div>
      <p className="hint">{t.signedUse}</p>
    </>
  );
}
