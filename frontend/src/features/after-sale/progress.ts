import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { allItems } from "@/api/paging";
import type { Contract, Schemas } from "@/api/types";

export type Progress = Schemas["SettlementProgress"];

export function useProgress(auction_id: string): Progress {
  return useRead(["settlement", auction_id], () =>
    answer(api.GET("/api/v1/auctions/{auction_id}/settlement", { params: { path: { auction_id } } })),
  );
}

/** A trader's fees wait for its goods, so fees alone are sure to be ready only when no goods are to come. */
export function hasPapersToIssue({ contracts, delivered, contracts_to_invoice, fees_to_invoice }: Progress): boolean {
  return contracts_to_invoice > 0 || (fees_to_invoice > 0 && delivered === contracts);
}

export function readContracts(auction_id: string, status: Contract["status"]): Promise<Contract[]> {
  return allItems((page) =>
    answer(api.GET("/api/v1/contracts", { params: { query: { ...page, auction_id, status } } })),
  );
}
