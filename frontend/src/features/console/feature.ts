import { lazy } from "react";
import type { Feature } from "@/shell/feature";
import { messages } from "@/text/language";

export default {
  panels: {
    operatorAuction: [
      {
        panel: lazy(() => import("./Controls")),
        roles: ["operator"],
        when: ({ auction }) => !auction.finished_at,
        order: 10,
      },
      { panel: lazy(() => import("./Participants")), when: ({ auction }) => !auction.finished_at, order: 20 },
    ],
  },
  refusals: messages(
    {
      not_later: "Give a time after the present deadline.",
      closes_before_opening: "An auction must close after it opens.",
    },
    {
      not_later: "Indique una hora posterior al cierre actual.",
      closes_before_opening: "Una subasta debe cerrar después de abrir.",
    },
  ),
} satisfies Feature;
