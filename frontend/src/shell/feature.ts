/** What a folder in `features/` can add to the app. Its `feature.ts` has a Feature as its default export. */
import type { ComponentType } from "react";
import type {
  Contract,
  InAuction,
  Invoice,
  Market,
  Me,
  Member,
  Order,
  Result,
  Role,
  Schemas,
  Trader,
} from "@/api/types";
import type { Wording } from "@/text/wording";

export const STAFF: Role[] = ["operator", "observer"];

type Period = { from: string; to: string; practice: boolean };

/** Each place where a feature can put a panel, with the props that the panel gets. */
export interface Slots {
  /** Beside the account link, at the top of every page. */
  masthead: object;
  /** Above the content of every page, for a signed-in user. */
  banner: object;
  /** Above the sign-in form; `signIn` is under it. */
  beforeSignIn: object;
  signIn: object;
  home: object;
  account: object;
  market: { market: Market };
  /** Under the rules, on a market's overview. */
  marketAside: { market: Market };
  /** Under a market's price history. */
  prices: { market: Market };
  marketSettings: { market: Market };
  /** Wherever a market's rules are described, also in the wizard before the market exists. */
  rules: { rules: { format: string } & Record<string, unknown> };
  /** Across the top of the auction page. */
  auctionTop: InAuction;
  traderAuction: InAuction;
  /** For operators and observers. */
  operatorAuction: InAuction;
  /** Under the rules, for what few visits to an auction need. */
  auctionAside: InAuction;
  /** Under the order form. */
  orderForm: InAuction;
  /** Under each of a trader's own orders. */
  order: InAuction & { order: Order };
  result: InAuction & { result: Result };
  contracts: object;
  contract: { contract: Contract };
  /** Above a paper, beside what is outstanding on it. It is not printed. */
  invoice: { invoice: Invoice };
  /** Under a statement. With no trader it is the operator's account. */
  statement: { traderId: string | null; period: Period };
  /** Under the list of everyone's balances. */
  balances: { period: Period };
  /** Above who owes what, on the staff's page of payments. */
  payments: { practice: boolean };
  traders: object;
  trader: { trader: Trader };
  /** Among the buttons of a user's row. */
  user: { user: Schemas["User"] };
  members: { market: Market };
  /** Among the buttons of a member's row. */
  member: { market: Market; member: Member };
}

export interface Placed {
  /** Who gets it. Everyone, if left out. */
  roles?: Role[];
  /** Lower comes first; 50 if left out. */
  order?: number;
}

export interface Route {
  /** Such as `/contracts/:id`. The page reads its parameters with wouter's `useParams`. */
  path: string;
  page: ComponentType;
  roles?: Role[];
  /** Shown without a sign-in. */
  open?: boolean;
}

export interface Panel<Props> extends Placed {
  panel: ComponentType<Props>;
  /** Spares loading a panel where it has nothing to show. */
  when?: (props: Props, me: Me | null) => boolean;
}

export type Panels = { [Name in keyof Slots]?: Panel<Slots[Name]>[] };

/** A part of the market page, at `/markets/:id/<path>`. */
interface MarketTab extends Placed {
  path: string;
  label: string;
  page: ComponentType<{ market: Market }>;
  when?: (market: Market) => boolean;
}

export interface Feature extends Wording {
  routes?: Route[];
  navigation?: (Placed & { href: string; label: string })[];
  marketTabs?: MarketTab[];
  panels?: Panels;
}
