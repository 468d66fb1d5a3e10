import type { InAuction } from "@/api/types";
import { ButtonLink, Panel } from "@/ui";
import { ContractsTable } from "./ContractsTable";
import { t } from "./messages";

export default function AuctionContracts({ auction }: InAuction) {
  const links = (
    <>
      <ButtonLink href={`/deliveries?auction_id=${auction.id}`}>{t.deliveryLists}</ButtonLink>
      {auction.settlement.kind === "operator" && (
        <ButtonLink href={`/invoices?auction_id=${auction.id}`}>{t.papers}</ButtonLink>
      )}
    </>
  );
  return (
    <Panel title={t.contracts} actions={links}>
      <ContractsTable filter={{ auction_id: auction.id }} />
    </Panel>
  );
}
