import { t as _ } from "@lingui/core/macro";
import { lazy } from "react";
import { STAFF, type Feature } from "@/shell/feature";

export default {
  routes: [
    { path: "/traders", page: lazy(() => import("./TradersPage")), roles: STAFF },
    { path: "/traders/:id", page: lazy(() => import("./TraderPage")), roles: STAFF },
    { path: "/users", page: lazy(() => import("./UsersPage")), roles: STAFF },
  ],
  navigation: [
    { href: "/traders", label: _`Traders`, roles: STAFF, order: 30 },
    { href: "/users", label: _`Users`, roles: STAFF, order: 35 },
  ],
} satisfies Feature;
