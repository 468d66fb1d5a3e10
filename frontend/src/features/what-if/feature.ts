import { lazy } from "react";
import { STAFF, type Feature } from "@/shell/feature";

export default {
  panels: {
    result: [
      {
        panel: lazy(() => import("./WhatIf")),
        roles: STAFF,
        when: ({ auction, result }) => auction.released && result.final,
      },
    ],
  },
} satisfies Feature;
