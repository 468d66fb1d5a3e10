import { t as _ } from "@lingui/core/macro";
import { lazy } from "react";
import type { Feature } from "@/shell/feature";

export default {
  marketTabs: [{ path: "log", label: _`Log`, page: lazy(() => import("./Log")), order: 80 }],
  panels: {
    order: [{ panel: lazy(() => import("./WhyVoided")), when: ({ order }) => order.status === "voided", order: 0 }],
  },
} satisfies Feature;
