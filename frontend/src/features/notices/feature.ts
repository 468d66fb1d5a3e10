import { lazy } from "react";
import type { Feature } from "@/shell/feature";

export default {
  routes: [{ path: "/notices", page: lazy(() => import("./NoticesPage")) }],
  panels: {
    masthead: [{ panel: lazy(() => import("./NoticesLink")), when: (_, me) => !me?.needs_second_factor }],
  },
} satisfies Feature;
