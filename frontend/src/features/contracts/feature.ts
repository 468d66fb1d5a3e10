import { lazy } from "react";
import type { Feature } from "@/shell/feature";
import { isZero } from "@/text/decimals";
import { t } from "./messages";

export default {
  routes: [{ path: "/contracts", page: lazy(() => import("./ContractsPage")) }],
  navigation: [{ href: "/contracts", label: t.contracts, order: 20 }],
  panels: {
    result: [
      {
        panel: lazy(() => import("./AuctionContracts")),
        when: ({ result }) => result.final && result.trades.some((trade) => !isZero(trade.quantity)),
        order: 10,
      },
    ],
  },
} satisfies Feature;
