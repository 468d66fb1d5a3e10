import { lazy } from "react";
import type { Feature } from "@/shell/feature";
import { t } from "./messages";

export default {
  routes: [
    { path: "/board", page: lazy(() => import("./BoardPage")), open: true },
    { path: "/board/:id", page: lazy(() => import("./BoardMarketPage")), open: true },
  ],
  marketTabs: [{ path: "prices", label: t.prices, page: lazy(() => import("./PricesTab")), order: 30 }],
  panels: {
    signIn: [{ panel: lazy(() => import("./BoardLink")) }],
  },
} satisfies Feature;
