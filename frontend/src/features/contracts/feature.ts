import { lazy } from "react";
import { STAFF, type Feature } from "@/shell/feature";
import { isZero } from "@/text/decimals";
import { t as detail } from "./detail/messages";
import { t } from "./messages";

const disputes = { panel: lazy(() => import("./detail/Disputes")), roles: STAFF, order: 10 };

export default {
  routes: [
    { path: "/contracts", page: lazy(() => import("./ContractsPage")) },
    { path: "/contracts/:id", page: lazy(() => import("./detail/ContractPage")) },
  ],
  navigation: [{ href: "/contracts", label: t.contracts, order: 20 }],
  refusals: detail.refusals,
  events: { "contract.marked": ({ data }) => detail.markedByOperator(Number(data.number)) },
  panels: {
    home: [disputes],
    contracts: [disputes],
    result: [
      {
        panel: lazy(() => import("./AuctionContracts")),
        when: ({ result }) => result.final && result.trades.some((trade) => !isZero(trade.quantity)),
        order: 10,
      },
    ],
  },
} satisfies Feature;
