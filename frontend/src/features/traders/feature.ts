import { lazy } from "react";
import { STAFF, type Feature } from "@/shell/feature";
import { messages } from "@/text/language";

const t = messages({ traders: "Traders", users: "Users" }, { traders: "Comerciantes", users: "Usuarios" });

export default {
  routes: [
    { path: "/traders", page: lazy(() => import("./TradersPage")), roles: STAFF },
    { path: "/traders/:id", page: lazy(() => import("./TraderPage")), roles: STAFF },
    { path: "/users", page: lazy(() => import("./UsersPage")), roles: STAFF },
  ],
  navigation: [
    { href: "/traders", label: t.traders, roles: STAFF, order: 30 },
    { href: "/users", label: t.users, roles: STAFF, order: 35 },
  ],
} satisfies Feature;
