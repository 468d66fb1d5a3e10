import { lazy } from "react";
import { STAFF, type Feature } from "@/shell/feature";
import { t } from "./messages";

const statement = lazy(() => import("./StatementPage"));
const commission = lazy(() => import("./CommissionNotice"));

export default {
  routes: [
    { path: "/statement", page: statement, roles: ["trader"] },
    { path: "/statements", page: lazy(() => import("./BalancesPage")), roles: STAFF },
    { path: "/statements/operator", page: statement, roles: STAFF },
    { path: "/statements/:id", page: statement, roles: STAFF },
  ],
  navigation: [{ href: "/statements", label: t.statements, roles: STAFF, order: 25 }],
  panels: {
    marketSettings: [{ panel: lazy(() => import("./CommissionPanel")), roles: ["operator"] }],
    auctionTop: [{ panel: commission, when: ({ auction }) => auction.commission_rate !== "0" && !auction.finished_at }],
  },
  refusals: t.refusals,
} satisfies Feature;
