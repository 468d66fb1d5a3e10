/** The rows of a trader's list: for each product, the order that stands and what has been typed over it. */
import { commodityOf, rulesOf, settingFor, type Commodity } from "@/api/commodities";
import type { InAuction, Order, Side } from "@/api/types";
import type { Format, OrderSetting } from "@/formats/format";
import { Checks } from "@/forms";
import type { Errors } from "@/forms/checks";
import { Big, typed } from "@/text/decimals";
import { alternativesOf, type Alternative } from "../alternatives";
import type { NamedTerms } from "../sentence";

/** One product on one side of a sale. */
export interface Listing {
  sale: InAuction;
  format: Format;
  product: Commodity;
  setting: OrderSetting;
  /** Whether a quantity and a price are all that an order needs. */
  isLimit: boolean;
  /** The trader's, live or voided. */
  orders: Order[];
}

export interface LimitDraft {
  quantity: string;
  price: string;
}

export interface Typed {
  /** The format's own. Null in a row with nothing in it. */
  draft: object | null;
  alternatives: Alternative[];
}

/** It is tied to one revision of one order, so that it can neither double an order nor replace one unseen. */
export interface Edit extends Typed {
  orderId: string;
  /** 0 for an order that is new. */
  seenRevision: number;
}

export interface Row extends Typed {
  listing: Listing;
  edit?: Edit;
  /** The live order that the row shows. The product's other orders are shown under it. */
  order?: Order;
  /** What the row asks for, if it holds anything and passes its checks. */
  terms?: NamedTerms;
  errors: Errors;
  /** Whether sending the list would place, change or withdraw its order. */
  changed: boolean;
  /** What it comes to at the trader's own prices. */
  amount: Big;
}

export const EMPTY: Typed = { draft: null, alternatives: [] };

/** A product that takes no orders on this side is listed only if the trader has one all the same. */
export function listingsOf(format: Format, sale: InAuction, side: Side, orders: Order[]): Listing[] {
  const byProduct = new Map(sale.auction.commodities.map(({ id }) => [id, [] as Order[]]));
  // By id, since a change sends an order to the back of the book, and would make two swap places.
  for (const order of orders.filter((each) => each.side === side).sort((a, b) => a.id.localeCompare(b.id))) {
    byProduct.get(commodityOf(sale.auction, order.commodity).id)?.push(order);
  }
  const isLimit = format.order.isLimit?.(side) ?? false;
  return sale.auction.commodities.flatMap((product) => {
    const [setting, own] = [{ ...settingFor(sale, product.id), side }, byProduct.get(product.id)!];
    const takesSide = format.order.sides?.(setting.rules).includes(side) ?? true;
    return takesSide || own.length ? [{ sale, format, product, setting, isLimit, orders: own }] : [];
  });
}

/** An order as its inputs show it. `amending` is left out for one from an earlier auction. */
export function typedOf({ format, setting }: Listing, order: Order, amending?: Order): Typed {
  return {
    draft: format.order.draftOf(order, { ...setting, amending }),
    alternatives: alternativesOf(order).map(({ commodity, price }) => ({ commodity, price: typed(price) })),
  };
}

/** Whether an order for the listed product may name this one as an alternative. */
export function mayStandIn({ sale, format, product, setting }: Listing, other: Commodity): boolean {
  if (other.id === product.id || other.unit.toLowerCase() !== product.unit.toLowerCase()) return false;
  return format.order.allowsAlternative?.(setting.rules, rulesOf(sale.auction.rules, other)) ?? false;
}

/** An either-or bid counts at its highest price, which is what it can owe, and such an offer at its lowest. */
export function amountOf({ order: entry }: Format, terms: NamedTerms): Big {
  const prices = [entry.limitPrice?.(terms) ?? "0", ...alternativesOf(terms).map(({ price }) => price)];
  prices.sort((a, b) => Big(a).cmp(b));
  const price = prices.at(terms.side === "buy" ? -1 : 0)!;
  return entry.amount?.(terms) ?? Big(price).times(entry.quantity?.(terms) ?? "0");
}

function termsOf(listing: Listing, { draft, alternatives }: Typed, check: Checks, amending?: Order) {
  const { sale, format, product, setting, isLimit } = listing;
  const isBlank =
    isLimit && !(draft as LimitDraft | null)?.quantity.trim() && !(draft as LimitDraft | null)?.price.trim();
  if (!draft || (isBlank && !alternatives.length)) return undefined;
  const own = format.order.read(draft, check, { ...setting, amending });
  const others = alternatives.map(({ commodity, price }, index) => ({
    commodity: check.text(`alternatives[${index}].commodity`, commodity) && commodity,
    price: check.price(`alternatives[${index}].price`, price, settingFor(sale, commodity || product.id).rules),
  }));
  return { ...own, side: setting.side, commodity: product.id, ...(others.length > 0 && { alternatives: others }) };
}

function readRow(listing: Listing, edit?: Edit): Row {
  const order = listing.orders.find(({ id, status }) => status === "live" && (!edit || id === edit.orderId));
  const standing = order ? typedOf(listing, order, order) : EMPTY;
  if (!edit) {
    const amount = order ? amountOf(listing.format, order) : Big("0");
    return { ...standing, listing, order, terms: order, errors: {}, changed: false, amount };
  }
  const check = new Checks();
  const wanted = termsOf(listing, edit, check, order);
  const changed = JSON.stringify(wanted) !== JSON.stringify(termsOf(listing, standing, new Checks(), order));
  const terms = check.passed ? wanted : undefined;
  const amount = terms ? amountOf(listing.format, { ...order, alternatives: [], ...terms } as NamedTerms) : Big("0");
  const { draft, alternatives } = edit;
  return { draft, alternatives, listing, edit, order, terms, errors: check.errors, changed, amount };
}

const rowsRead = new WeakMap<Listing, Row>();

/** The same object for as long as nothing in it changes, so that a keystroke reads and draws one row of hundreds. */
export function rowOf(listing: Listing, edit?: Edit): Row {
  const known = rowsRead.get(listing);
  const row = known && known.edit === edit ? known : readRow(listing, edit);
  rowsRead.set(listing, row);
  return row;
}

/** How much more than its standing order a row asks for. */
export function increaseOf({ changed, amount, order, listing }: Row): Big {
  return changed ? amount.minus(order ? amountOf(listing.format, order) : "0") : Big("0");
}
