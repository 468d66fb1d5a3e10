import { lazy } from "react";
import type { Feature } from "@/shell/feature";
import { messages } from "@/text/language";

export default {
  panels: { members: [{ panel: lazy(() => import("./SimulatedTraders")), when: ({ market }) => market.practice }] },
  refusals: messages(
    {
      practice_only: "Simulated traders take part in practice markets only.",
      too_many_simulated_traders: "This market cannot take that many simulated traders. Add fewer, or stop some.",
    },
    {
      practice_only: "Los comerciantes simulados solo participan en mercados de práctica.",
      too_many_simulated_traders:
        "Este mercado no admite tantos comerciantes simulados. Añada menos o detenga algunos.",
    },
  ),
} satisfies Feature;
