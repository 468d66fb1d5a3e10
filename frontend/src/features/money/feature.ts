import { lazy } from "react";
import type { Feature } from "@/shell/feature";
import { t } from "./messages";

export default {
  routes: [{ path: "/money", page: lazy(() => import("./MoneyPage")), roles: ["trader"] }],
  navigation: [{ href: "/money", label: t.money, roles: ["trader"], order: 45 }],
  panels: { home: [{ panel: lazy(() => import("./Summary")), roles: ["trader"], order: 15 }] },
} satisfies Feature;
