/** What giving a delivered quantity will do, by the server's rules, so that the page can say so first. */
import type { Schemas } from "@/api/types";
import { Big } from "@/text/decimals";

type Contract = Pick<
  Schemas["ContractDetail"],
  | "party"
  | "buyer_id"
  | "seller_id"
  | "quantity"
  | "delivery"
  | "delivered_at"
  | "delivered_quantity"
  | "claimed_quantity"
  | "history"
>;
type Party = Contract["party"];
type Side = "buyer" | "seller";

export type Effect = "confirms" | "reprices" | "tells" | "disputes" | `awaits ${Side | "both"}`;

const SIDES: Side[] = ["buyer", "seller"];

/** An operator speaks for the exchange, where that is the buyer or the seller. */
export function sidesOf(contract: Contract, party: Party = contract.party): Side[] {
  return SIDES.filter((side) => party === (contract[`${side}_id`] ? side : "operator"));
}

/** Whether the user's word can confirm a delivery. */
export function recordsArrival({ party }: Contract): boolean {
  return party === "buyer" || party === "operator";
}

/** What the dues are for. */
export function standingQuantity(contract: Pick<Contract, "quantity" | "delivered_quantity">): string {
  return contract.delivered_quantity ?? contract.quantity;
}

/** The last quantity that a side has given since the last confirmation or resolution. */
export function statedBy(contract: Contract, side: Side): string | undefined {
  const resolved = contract.history.findLastIndex(
    ({ mark, confirms }) => confirms || ["stands", "refunded", "cancelled"].includes(mark),
  );
  const words = contract.history.slice(resolved + 1).filter(({ party }) => sidesOf(contract, party).includes(side));
  return words.findLast((each) => each.quantity)?.quantity ?? undefined;
}

export function effectOf(contract: Contract, given: string): Effect {
  const [quantity, own, records] = [Big(given), sidesOf(contract), recordsArrival(contract)];
  const is = (other?: string | null) => other != null && quantity.eq(other);
  const shortfall = Big(contract.quantity).minus(quantity);
  const needed: Side[] = shortfall.lt("0") ? SIDES : ["seller"];
  const awaited = needed.filter((side) => !own.includes(side) && !is(statedBy(contract, side)));
  const isTolerated =
    shortfall.gte("0") && shortfall.lte(Big(contract.quantity).times(contract.delivery.tolerance ?? "0"));
  const takesBack = contract.party === "buyer" && contract.delivered_at && quantity.lt(standingQuantity(contract));
  if (!records && !(own.length && contract.claimed_quantity)) return "tells";
  if (!records && !is(contract.claimed_quantity)) return "disputes";
  if (awaited.length && !(records && isTolerated && !takesBack)) {
    return `awaits ${awaited.length > 1 ? "both" : awaited[0]!}`;
  }
  return is(standingQuantity(contract)) ? "confirms" : "reprices";
}
