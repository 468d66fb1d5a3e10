import { t as _ } from "@lingui/core/macro";
import { lazy } from "react";
import type { Feature } from "@/shell/feature";

export default {
  panels: { members: [{ panel: lazy(() => import("./SimulatedTraders")), when: ({ market }) => market.practice }] },
  refusals: {
    practice_only: _`Simulated traders take part in practice markets only.`,
    too_many_simulated_traders: _`This market cannot take that many simulated traders. Add fewer, or stop some.`,
  },
} satisfies Feature;
