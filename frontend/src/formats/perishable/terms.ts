/** A lasting order's terms: from what is typed and back, and the price that they give at a time. */
import type { Side } from "@/api/types";
import type { Checks } from "@/forms";
import { Big, typed } from "@/text/decimals";
import { quantity } from "@/text/figures";
import { dateTime, typedTime } from "@/text/times";
import type { OrderSetting } from "../format";
import { t } from "./messages";
import type { PerishableRules } from "./rules";

const DAY_MS = 86_400_000;

export interface PerishableTerms {
  side: Side;
  /** The total over the order's life. */
  quantity: string;
  price: string;
  expires_at: string;
  due_at?: string;
  ready_at?: string;
  harvest_price?: string;
  expiry_price?: string;
  falls_from?: string;
  /** Of a placed order, what it traded in earlier auctions. */
  filled?: string;
}

export type PerishableDraft = Record<Exclude<keyof PerishableTerms, "side" | "filled" | "due_at">, string> & {
  /** Null until it is touched, while it follows the expiry. */
  due_at: string | null;
  anyTime: boolean;
  inField: boolean;
  falls: boolean;
};

type Setting = OrderSetting<PerishableRules>;
type TimeName = "expires_at" | "due_at" | "ready_at" | "falls_from";

export const amended = ({ amending }: Setting) => amending as PerishableTerms | undefined;

export function unfilled(terms: PerishableTerms): string {
  return Big(terms.quantity)
    .minus(terms.filled ?? "0")
    .toFixed();
}

export function fallStart(terms: PerishableTerms): string | undefined {
  return terms.expiry_price == null ? undefined : (terms.falls_from ?? terms.ready_at);
}

/** The limit in force at a time up to the expiry. As in the engine, only whole ticks come off. */
export function priceAt(terms: PerishableTerms, tick: string, ms: number): Big {
  const harvested = terms.ready_at != null && Date.parse(terms.ready_at) <= ms;
  const price = Big((harvested && terms.harvest_price) || terms.price);
  const start = Date.parse(fallStart(terms) ?? terms.expires_at);
  if (terms.expiry_price == null || ms <= start) return price;
  const wholeFallTicks = price.minus(terms.expiry_price).div(tick);
  const ticks = wholeFallTicks.times(String(ms - start)).div(String(Date.parse(terms.expires_at) - start));
  return price.minus(ticks.round(0, Big.roundDown).times(tick));
}

/** Simulated sellers' goods keep for only a few auctions, so in a practice market a bid starts due within that time. */
function usualLifeMs({ auction, market, side }: Setting): number {
  const length = Date.parse(auction.closes_at) - Date.parse(auction.opens_at);
  return market.practice && side === "buy" ? Math.min(DAY_MS, 3 * length) : DAY_MS;
}

/** A repeated order keeps its prices, but its times have passed, so it gets those of a new one. */
export function draftOf(terms: Partial<PerishableTerms>, setting: Setting): PerishableDraft {
  const { auction, amending } = setting;
  const closes = Date.parse(auction.closes_at);
  const kept = amending ? terms : {};
  return {
    quantity: typed(terms.quantity),
    price: typed(terms.price),
    expires_at: typedTime(kept.expires_at ?? closes + usualLifeMs(setting)),
    due_at: kept.due_at && kept.due_at !== kept.expires_at ? typedTime(kept.due_at) : null,
    anyTime: amending != null && terms.due_at == null,
    inField: terms.ready_at != null,
    ready_at: typedTime(kept.ready_at),
    harvest_price: typed(terms.harvest_price),
    falls: terms.expiry_price != null,
    expiry_price: typed(terms.expiry_price),
    falls_from: typedTime(kept.falls_from ?? (kept.expiry_price && kept.ready_at) ?? closes),
  };
}

export function readTerms(draft: PerishableDraft, check: Checks, setting: Setting): PerishableTerms {
  const { side, rules, market, auction } = setting;
  const before = amended(setting);
  function time(name: TimeName): string {
    // An input holds no seconds and no offset, so a time that was not touched goes back as it came.
    const stored = before && (name === "falls_from" ? fallStart(before) : before[name]);
    return stored && typedTime(stored) === draft[name] ? stored : check.time(name, draft[name] ?? "");
  }
  const lower = (name: "harvest_price" | "expiry_price", ceiling: string) =>
    check.price(name, draft[name], { ...rules, price_cap: "price" in check.errors ? null : ceiling });

  const terms: PerishableTerms = {
    side,
    quantity: check.quantity("quantity", draft.quantity, rules),
    price: check.price("price", draft.price, rules),
    expires_at: time("expires_at"),
  };
  if (before?.filled && Big(terms.quantity).lte(before.filled)) {
    check.fail("quantity", t.alreadyTraded(quantity(before.filled, market)));
  }
  if (Date.parse(terms.expires_at) < Date.parse(auction.closes_at)) {
    check.fail("expires_at", t.expiresBeforeClose(dateTime(auction.closes_at)));
  }
  if (side === "buy" && !draft.anyTime) {
    const atExpiry = (draft.due_at ?? draft.expires_at) === draft.expires_at;
    terms.due_at = atExpiry ? terms.expires_at : time("due_at");
    if (Date.parse(terms.due_at) < Date.parse(terms.expires_at)) check.fail("due_at", t.dueBeforeExpiry);
  }
  if (side === "sell" && draft.inField) {
    terms.ready_at = time("ready_at");
    if (draft.harvest_price.trim()) terms.harvest_price = lower("harvest_price", terms.price);
  }
  if (side === "sell" && draft.falls) {
    terms.expiry_price = lower("expiry_price", terms.harvest_price ?? terms.price);
    terms.falls_from = time("falls_from");
  }
  return terms;
}
