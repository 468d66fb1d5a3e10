/** The papers on which something is left to pay. */
import { answer, api } from "@/api/client";
import { allItems } from "@/api/paging";
import type { Schemas } from "@/api/types";
import { Big } from "@/text/decimals";
import type { Direction } from "./recording";

export type Paper = Schemas["Invoice"];

/** Oldest first. */
export async function readUnpaid(filter: { auction_id?: string; trader_id?: string }): Promise<Paper[]> {
  const papers = await allItems((page) =>
    answer(api.GET("/api/v1/invoices", { params: { query: { ...page, ...filter, unpaid: true } } })),
  );
  return papers.toReversed();
}

/** A negative amount, as on most credit notes, goes against its paper's direction. */
export function leftOn({ direction, outstanding }: Paper): { direction: Direction; amount: string } {
  const isIn = (direction === "in") === Big(outstanding).gt("0");
  return { direction: isIn ? "in" : "out", amount: Big(outstanding).abs().toFixed() };
}
