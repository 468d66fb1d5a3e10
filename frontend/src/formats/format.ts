/** What a folder in `formats/` brings. It is named as the API names the format, and its `format.ts` exports a Format. */
import type { ComponentType } from "react";
import type { Fill, InAuction, Market, Order, Result, Rules, Side } from "@/api/types";
import type { Checks, FormState } from "@/forms";
import type { Panels } from "@/shell/feature";
import type { Big } from "@/text/decimals";
import type { Wording } from "@/text/wording";

/** `rules` are the auction's, which may differ from the market's present ones. */
export interface Setting<R = Rules> extends InAuction {
  rules: R;
}

export interface OrderSetting<R = Rules> extends Setting<R> {
  side: Side;
  /** The order that is being changed, if it is not a new one. */
  amending?: Order;
}

/** `Terms` are as the API takes them and gives them back. A `Draft` is what is typed: JSON, with no `side`. */
export interface OrderEntry<R, Terms, Draft> {
  blank(setting: OrderSetting<R>): Draft;
  /** To change an order or, if `setting.amending` is unset, to repeat one from an earlier auction. */
  draftOf(terms: Terms, setting: OrderSetting<R>): Draft;
  read(draft: Draft, check: Checks, setting: OrderSetting<R>): Terms;
  Fields: ComponentType<OrderSetting<R> & { form: FormState<Draft> }>;
  /** "You sell up to 150 crates, for at least €4.00 each." */
  sentence(terms: Terms, setting: Setting<R>): string;
  /** Shown under a live order, for what changes while it stands. */
  Standing?: ComponentType<Setting<R> & { terms: Terms }>;
  /** The price that is compared with the last auction's, to catch a slip of the finger. */
  limitPrice?(terms: Terms): string | undefined;
  /** The quantity asked for, as in "You sold 120 of 150 crates". */
  quantity?(terms: Terms): string | undefined;
  /** What an order comes to at its own prices, where that is not its quantity times its limit price. */
  amount?(terms: Terms): Big | undefined;
  /** Whether its draft needs only a `quantity` and a `price`, which a sale's list then takes in the product's row. */
  isLimit?(side: Side): boolean;
  /** Whether an order for a product with these rules may name one with the `other` rules as an alternative. */
  allowsAlternative?(rules: R, other: R): boolean;
  /** The sides that take orders. Both, if left out. */
  sides?(rules: R): Side[];
  oneOrderASide?(rules: R): boolean;
}

/** What is known of a market while its rules are being chosen. */
export type Goods = Pick<Market, "unit" | "currency">;

/** The rules that every format has, which the wizard asks for itself. */
export type Grid = Pick<Rules, "price_tick" | "quantity_step" | "price_floor" | "price_cap">;

export interface RulesEntry<R, Draft> {
  /** Whether a market trades one product only, which has no rules of its own. */
  oneProduct?: boolean;
  /** The recommended rules. */
  blank(): Draft;
  draftOf(rules: R, market: Market): Draft;
  /** Its own rules, and any other field that it sets, such as `owner_id`. Given a `market`, only what can change. */
  read(draft: Draft, check: Checks, grid: Grid, market?: Market): { rules: Partial<R>; [field: string]: unknown };
  /** `market` is given when an existing market is being changed. */
  Fields: ComponentType<{ form: FormState<Draft>; goods: Goods; market?: Market }>;
  /** How the market works, in a few sentences for traders. */
  describe(rules: R, goods: Goods): string[];
  /** What the operator should know before choosing these rules. */
  warnings?(rules: R): string[];
  /** Whether the operator must accept that they can lose money. */
  allowsDeficit?(rules: R): boolean;
}

export interface Format<R = Rules, Terms = object, OrderDraft = object, RulesDraft = object> extends Wording {
  /** "Call market" */
  title: string;
  /** The answer to the wizard's "What is traded?" that leads to this format, and its place among the answers. */
  suits: { label: string; hint: string; order: number };
  order: OrderEntry<R, Terms, OrderDraft>;
  rules: RulesEntry<R, RulesDraft>;
  /** Its pricing rules, by the names that a comparison gives them. */
  pricings: Record<string, { label: string }>;
  /** Whether moving goods costs anything, so that members may quote for it. */
  hasFreight?(rules: R): boolean;
  /** What it adds to the slots that are given a market, as a feature does. */
  panels?: Panels;
  /** Why an order got what it got, where the usual words for its `reason` will not do. */
  explainFill?(fill: Fill, setting: Setting<R>): string | undefined;
  /** Replaces a trader's orders panel while the auction is unfinished. It can use the parts in `orders/`. */
  RunningView?: ComponentType<Setting<R>>;
  /** Shown under the usual result, to traders and staff alike. It is given the whole sale. */
  ResultView?: ComponentType<Setting<R> & { result: Result }>;
}
