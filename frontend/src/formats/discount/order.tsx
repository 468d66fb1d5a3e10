import { LimitFields, limitSentence } from "@/orders/limit";
import {
  largestAmount,
  largestQuantity,
  nextTier,
  readTiers,
  tierDraft,
  TierFields,
  tiersSentence,
  typicalPrice,
  type Tier,
  type TierDraft,
} from "@/orders/tiers/tiers";
import { t as orders } from "@/orders/messages";
import { typed } from "@/text/decimals";
import type { OrderEntry } from "../format";
import type { DiscountRules } from "./rules";

export interface DiscountDraft {
  quantity: string;
  price: string;
  tiers: TierDraft[];
}

export type DiscountTerms = { side: "buy"; quantity: string; price: string } | { side: "sell"; tiers: Tier[] };

export const order: OrderEntry<DiscountRules, DiscountTerms, DiscountDraft> = {
  blank: ({ rules }) => ({ quantity: "", price: "", tiers: [nextTier([], rules)] }),
  draftOf: (terms) =>
    terms.side === "buy"
      ? { quantity: typed(terms.quantity), price: typed(terms.price), tiers: [] }
      : { quantity: "", price: "", tiers: terms.tiers.map(tierDraft) },
  read: (draft, check, { side, rules }) =>
    side === "buy"
      ? {
          side,
          quantity: check.quantity("quantity", draft.quantity, rules),
          price: check.price("price", draft.price, rules),
        }
      : { side, tiers: readTiers(draft.tiers, check, rules) },
  Fields: ({ form, ...setting }) => (
    <>
      {setting.side === "buy" ? (
        <LimitFields {...setting} quantity={form.field("quantity")} price={form.field("price")} />
      ) : (
        <TierFields {...setting} tiers={form.field("tiers")} errors={form.errors} />
      )}
      <p className="hint">{orders.sealed}</p>
    </>
  ),
  sentence: (terms, { market }) =>
    terms.side === "buy" ? limitSentence(terms, market) : tiersSentence(terms.tiers, terms.side, market),
  limitPrice: (terms) => (terms.side === "buy" ? terms.price : typicalPrice(terms.tiers)),
  quantity: (terms) => (terms.side === "buy" ? terms.quantity : largestQuantity(terms.tiers)),
  amount: (terms) => (terms.side === "sell" ? largestAmount(terms.tiers) : undefined),
  isLimit: (side) => side === "buy",
  oneOrderASide: () => true,
};
