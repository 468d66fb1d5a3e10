import { t as _ } from "@lingui/core/macro";
import { lazy } from "react";
import { hasSeveral } from "@/api/commodities";
import type { Feature } from "@/shell/feature";

export default {
  panels: {
    operatorAuction: [
      {
        panel: lazy(() => import("./Controls")),
        roles: ["operator"],
        when: ({ auction }) => !auction.finished_at,
        order: 10,
      },
      {
        panel: lazy(() => import("./Interest")),
        when: ({ auction }) => hasSeveral(auction) && !auction.finished_at && auction.status !== "scheduled",
        order: 15,
      },
      { panel: lazy(() => import("./Participants")), when: ({ auction }) => !auction.finished_at, order: 20 },
    ],
  },
  refusals: {
    not_later: _`Give a time after the present deadline.`,
    closes_before_opening: _`An auction must close after it opens.`,
  },
} satisfies Feature;
