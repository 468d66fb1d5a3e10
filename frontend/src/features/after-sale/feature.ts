import { lazy } from "react";
import { STAFF, type Feature } from "@/shell/feature";

const unsettled = { panel: lazy(() => import("./Unsettled")), roles: STAFF, order: 15 };

export default {
  panels: {
    auctionTop: [
      {
        panel: lazy(() => import("./AfterTheSale")),
        roles: STAFF,
        when: ({ auction }) => auction.status === "ended",
        order: 70,
      },
    ],
    home: [unsettled],
    payments: [unsettled],
  },
} satisfies Feature;
