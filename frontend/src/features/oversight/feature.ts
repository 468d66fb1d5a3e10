import { t as _ } from "@lingui/core/macro";
import { lazy } from "react";
import { STAFF, type Feature } from "@/shell/feature";

const refusals = {
  suspended: _`This account is suspended. Only an operator can restore it.`,
  last_operator: _`This is the only operator who can sign in. Invite another first.`,
};

export default {
  routes: [{ path: "/exchange", page: lazy(() => import("./ExchangePage")), roles: STAFF }],
  navigation: [{ href: "/exchange", label: _`Exchange`, roles: STAFF, order: 40 }],
  panels: {
    user: [{ panel: lazy(() => import("./UserActions")) }],
    trader: [
      { panel: lazy(() => import("./TraderStanding")), order: 80 },
      { panel: lazy(() => import("./ActionLog")), order: 90 },
    ],
    account: [{ panel: lazy(() => import("./ActionLog")), roles: ["trader"], order: 90 }],
  },
  refusals,
} satisfies Feature;
