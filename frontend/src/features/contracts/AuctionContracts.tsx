import type { InAuction } from "@/api/types";
import { Panel } from "@/ui";
import { ContractsTable } from "./ContractsTable";
import { t } from "./messages";

export default function AuctionContracts({ auction }: InAuction) {
  return (
    <Panel title={t.contracts}>
      <ContractsTable filter={{ auction_id: auction.id }} />
    </Panel>
  );
}
