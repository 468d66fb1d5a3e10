/** What a blend market and its rounds add to pages that every format shares. */
import { lazy } from "react";
import { STAFF, type Panels } from "@/shell/feature";

const RoundsInWords = lazy(() => import("./RoundsInWords"));

export const panels: Panels = {
  market: [{ panel: RoundsInWords, when: ({ market }) => market.rounds.kind === "tatonnement", order: 60 }],
  traderAuction: [
    {
      panel: RoundsInWords,
      when: ({ auction }) => auction.rounds.kind === "tatonnement" && !auction.finished_at,
      order: 60,
    },
  ],
  order: [
    {
      panel: lazy(() => import("./ProxyPanel")),
      when: ({ auction, order }) =>
        auction.rounds.kind === "tatonnement" && order.status === "live" && !auction.finished_at,
      order: 10,
    },
  ],
  operatorAuction: [
    {
      panel: lazy(() => import("./Oversight")),
      roles: STAFF,
      when: ({ auction }) => !auction.finished_at,
      order: 15,
    },
  ],
};
