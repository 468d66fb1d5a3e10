/** How trades stand now, where deliveries, disputes or an annulment have changed them since the result. */
import { answer, api } from "@/api/client";
import { commodityOf } from "@/api/commodities";
import type { Auction, Fill, InAuction, Result, Schemas } from "@/api/types";
import { Big, isZero } from "@/text/decimals";
import { money, quantity } from "@/text/figures";
import { t } from "./messages";

export type Correction = Schemas["Correction"];

/** A final result, with what has changed since. */
export interface Corrected extends InAuction {
  result: Result;
  corrections: Correction[];
}

export async function readCorrections({ id: auction_id }: Auction): Promise<Correction[]> {
  const params = { path: { auction_id } };
  return (await answer(api.GET("/api/v1/auctions/{auction_id}/corrections", { params }))).items;
}

export function isAnnulled(auction: Auction, commodity: string | null | undefined): boolean {
  return auction.annulments.some(({ commodities }) => commodities.includes(commodityOf(auction, commodity).id));
}

export function isWhollyAnnulled(auction: Auction): boolean {
  return auction.commodities.every(({ id }) => isAnnulled(auction, id));
}

/** That of a fill's product and side. It covers all the trader's orders there. */
export function correctionOf({ auction, corrections }: Corrected, part: Fill): Correction | undefined {
  if (isZero(part.quantity)) return undefined;
  const { id } = commodityOf(auction, part.commodity);
  return corrections.find(({ commodity_id, side }) => commodity_id === id && side === part.side);
}

export function isUndone(correction: Correction | undefined): boolean {
  return correction !== undefined && isZero(correction.quantity);
}

export function correctionSentence({ market, auction }: InAuction, correction: Correction): string {
  const { side, commodity_id, cleared_quantity } = correction;
  const product = commodityOf(auction, commodity_id);
  const [was, now] = [quantity(cleared_quantity, product), quantity(correction.quantity, product)];
  if (isUndone(correction)) return (isAnnulled(auction, commodity_id) ? t.annulledTrade : t.cancelledTrade)[side](was);
  const amount = money(correction.amount, market);
  if (Big(cleared_quantity).eq(correction.quantity)) return t.repricedTrade[side](now, amount);
  return t.changedTrade[side](now, amount, was);
}
