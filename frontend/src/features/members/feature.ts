import { t as _ } from "@lingui/core/macro";
import { lazy } from "react";
import { STAFF, type Feature } from "@/shell/feature";

export default {
  marketTabs: [{ path: "members", label: _`Members`, page: lazy(() => import("./Members")), roles: STAFF, order: 30 }],
  refusals: {
    member_has_orders: _`This member has live orders. Void them, or wait for the auction to end.`,
    owner_cannot_bid: _`This trader owns the market and knows its reserve, so it cannot be a member.`,
  },
} satisfies Feature;
