import { lazy } from "react";
import type { Feature } from "@/shell/feature";

export default {
  panels: {
    rules: [{ panel: lazy(() => import("./Guarantees")) }],
    orderForm: [{ panel: lazy(() => import("./Advice")) }],
  },
} satisfies Feature;
