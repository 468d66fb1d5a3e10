import { lazy } from "react";
import { STAFF, type Feature } from "@/shell/feature";

const panels = () => import("./panels");
const OrderSheets = lazy(async () => ({ default: (await panels()).OrderSheets }));

export default {
  routes: [
    { path: "/auctions/:id/orders/import", page: lazy(() => import("./ImportOrders")), roles: ["trader", "operator"] },
    { path: "/auctions/:id/quotes/import", page: lazy(() => import("./ImportFreight")), roles: ["trader"] },
    { path: "/markets/:id/members/import", page: lazy(() => import("./ImportMembers")), roles: ["operator"] },
    { path: "/traders/import", page: lazy(() => import("./ImportTraders")), roles: ["operator"] },
  ],
  panels: {
    auctionAside: [
      { panel: OrderSheets, roles: ["trader"], when: ({ market }) => market.membership != null },
      {
        panel: OrderSheets,
        roles: STAFF,
        when: ({ auction }, me) => auction.released || (me?.role === "operator" && !auction.finished_at),
      },
    ],
    marketAside: [{ panel: lazy(async () => ({ default: (await panels()).MarketSheets })) }],
    prices: [{ panel: lazy(async () => ({ default: (await panels()).PriceSheets })) }],
    contracts: [{ panel: lazy(async () => ({ default: (await panels()).ContractSheets })) }],
    statement: [{ panel: lazy(async () => ({ default: (await panels()).StatementSheets })) }],
    balances: [{ panel: lazy(async () => ({ default: (await panels()).BalanceSheets })) }],
    members: [{ panel: lazy(async () => ({ default: (await panels()).MemberSheets })), roles: ["operator"] }],
    traders: [{ panel: lazy(async () => ({ default: (await panels()).TraderSheets })), roles: ["operator"] }],
  },
} satisfies Feature;
