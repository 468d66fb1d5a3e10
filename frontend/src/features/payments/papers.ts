/** The papers on which something is left to pay. */
import { answer, api } from "@/api/client";
import { allItems } from "@/api/paging";
import type { Invoice } from "@/api/types";
import { isTradersDebt } from "@/features/invoices/owed";
import { Big } from "@/text/decimals";
import type { Direction } from "./recording";

/** Oldest first. */
export async function readUnpaid(filter: { auction_id?: string; trader_id?: string }): Promise<Invoice[]> {
  const papers = await allItems((page) =>
    answer(api.GET("/api/v1/invoices", { params: { query: { ...page, ...filter, unpaid: true } } })),
  );
  return papers.toReversed();
}

export function leftOn(paper: Invoice): { direction: Direction; amount: string } {
  return {
    direction: isTradersDebt(paper, paper.outstanding) ? "in" : "out",
    amount: Big(paper.outstanding).abs().toFixed(),
  };
}
