import { lazy } from "react";
import type { Feature } from "@/shell/feature";
import { messages } from "@/text/language";

const t = messages({ log: "Log" }, { log: "Historial" });

export default {
  marketTabs: [{ path: "log", label: t.log, page: lazy(() => import("./Log")), order: 80 }],
  panels: {
    order: [{ panel: lazy(() => import("./WhyVoided")), when: ({ order }) => order.status === "voided", order: 0 }],
  },
} satisfies Feature;
