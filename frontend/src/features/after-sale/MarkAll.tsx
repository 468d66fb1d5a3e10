import { inBatches } from "@/api/batches";
import { answer, api, isRefusal } from "@/api/client";
import { FormDialog } from "@/forms";
import { Notice } from "@/ui";
import { t } from "./messages";
import { readContracts, type Progress } from "./progress";

const MOST_REPRICED_AT_ONCE = 100;

async function markDelivered(auctionId: string): Promise<void> {
  const undelivered = [...(await readContracts(auctionId, "open")), ...(await readContracts(auctionId, "paid"))];
  const send = (contracts: string[]) =>
    answer(api.POST("/api/v1/contracts/marks", { body: { contracts, mark: "delivered" } }));
  await inBatches(
    undelivered.flatMap(({ id, claimed_quantity }) => (claimed_quantity ? [] : id)),
    // Nothing tells beforehand which of them a seller's lower quantity will reprice.
    (batch) =>
      send(batch).catch((error: unknown) => {
        if (!isRefusal(error, "too_many_repricings")) throw error;
        return inBatches(batch, send, MOST_REPRICED_AT_ONCE);
      }),
  );
}

export function MarkAll({ progress }: { progress: Progress }) {
  const leftOut = progress.awaiting_agreement + progress.disputed;
  return (
    <FormDialog
      label={t.markAll}
      opener="primary"
      submit={t.markAll}
      initial={{}}
      read={() => progress.auction_id}
      send={markDelivered}
    >
      {() => (
        <>
          <p>{t.markEffect(progress.undelivered)}</p>
          {leftOut > 0 && <Notice tone="warning">{t.leftOut(leftOut)}</Notice>}
          <p className="muted">{t.shortFirst}</p>
        </>
      )}
    </FormDialog>
  );
}
