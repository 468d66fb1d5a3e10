import { lazy } from "react";
import { hasSeveral } from "@/api/commodities";
import type { Market, Me } from "@/api/types";
import type { Feature } from "@/shell/feature";
import { t } from "./messages";

const disclosed = (market: Market, me: Me | null) => market.disclosure !== "private" || me?.role !== "trader";
const forecast = lazy(() => import("./Forecast"));

export default {
  routes: [
    { path: "/board", page: lazy(() => import("./BoardPage")), open: true },
    { path: "/board/:id", page: lazy(() => import("./BoardMarketPage")), open: true },
  ],
  marketTabs: [{ path: "prices", label: t.prices, page: lazy(() => import("./PricesTab")), order: 30 }],
  panels: {
    signIn: [{ panel: lazy(() => import("./BoardLink")) }],
    traderAuction: [
      {
        panel: forecast,
        order: 70,
        when: ({ market, auction }, me) => disclosed(market, me) && !auction.finished_at && !hasSeveral(auction),
      },
    ],
  },
} satisfies Feature;
