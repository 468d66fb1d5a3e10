import { lazy } from "react";
import type { Feature } from "@/shell/feature";

export default {
  panels: {
    order: [{ panel: lazy(() => import("@/orders/Revisions")), when: ({ order }) => order.revision > 1, order: 80 }],
  },
} satisfies Feature;
