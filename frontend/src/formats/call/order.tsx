import type { Side } from "@/api/types";
import type { OrderEntry } from "../format";
import { LimitFields, limitSentence } from "@/orders/limit";
import { t as orders } from "@/orders/messages";
import { Big, typed } from "@/text/decimals";
import type { CallRules } from "./rules";

export interface CallDraft {
  quantity: string;
  price: string;
}

export interface CallTerms extends CallDraft {
  side: Side;
}

/** The rules in which an either-or order's products must agree. */
const SHARED = ["price_tick", "quantity_step", "k"] as const;

export const order: OrderEntry<CallRules, CallTerms, CallDraft> = {
  blank: () => ({ quantity: "", price: "" }),
  draftOf: (terms) => ({ quantity: typed(terms.quantity), price: typed(terms.price) }),
  read: (draft, check, { side, rules }) => ({
    side,
    quantity: check.quantity("quantity", draft.quantity, rules),
    price: check.price("price", draft.price, rules),
  }),
  Fields: ({ form, ...setting }) => (
    <>
      <LimitFields {...setting} quantity={form.field("quantity")} price={form.field("price")} />
      <p className="hint">{orders.sealed}</p>
    </>
  ),
  sentence: (terms, { market }) => limitSentence(terms, market),
  limitPrice: (terms) => terms.price,
  quantity: (terms) => terms.quantity,
  isLimit: () => true,
  allowsAlternative: (rules, other) =>
    rules.pricing === "uniform" &&
    other.pricing === "uniform" &&
    SHARED.every((name) => Big(rules[name]).eq(other[name])),
  oneOrderASide: (rules) => rules.pricing === "trade_reduction",
};
