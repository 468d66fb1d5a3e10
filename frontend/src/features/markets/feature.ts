import { lazy } from "react";
import type { Feature } from "@/shell/feature";
import { words } from "@/text/words";
import { t } from "./messages";

export default {
  routes: [
    { path: "/markets", page: lazy(() => import("./MarketsPage")) },
    { path: "/markets/:id/:tab?", page: lazy(() => import("./MarketPage")) },
  ],
  navigation: [{ href: "/markets", label: words.markets, order: 10 }],
  marketTabs: [
    { path: "", label: t.overview, page: lazy(() => import("./Overview")), order: 0 },
    { path: "auctions", label: t.auctions, page: lazy(() => import("./AllAuctions")), order: 10 },
  ],
} satisfies Feature;
