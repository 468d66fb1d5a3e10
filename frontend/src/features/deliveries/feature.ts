import { lazy } from "react";
import type { Feature } from "@/shell/feature";

export default {
  routes: [{ path: "/deliveries", page: lazy(() => import("./DeliveriesPage")) }],
  panels: { home: [{ panel: lazy(() => import("./Waiting")), roles: ["trader"], order: 10 }] },
} satisfies Feature;
