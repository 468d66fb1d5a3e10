import { lazy } from "react";
import type { Auction } from "@/api/types";
import { STAFF, type Feature } from "@/shell/feature";

const hasDigest = ({ status, round }: Auction) =>
  status !== "cancelled" && (round > 1 || ["clearing", "recess", "halted", "ended"].includes(status));

export default {
  panels: {
    order: [{ panel: lazy(() => import("./Receipt")), order: 90, when: ({ order }) => order.status === "live" }],
    traderAuction: [{ panel: lazy(() => import("./Proofs")), order: 80, when: ({ auction }) => hasDigest(auction) }],
    operatorAuction: [
      {
        panel: lazy(() => import("./RecordPanel")),
        roles: STAFF,
        order: 80,
        when: ({ auction }) => auction.status === "ended",
      },
    ],
  },
} satisfies Feature;
