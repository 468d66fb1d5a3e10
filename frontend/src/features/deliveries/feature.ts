import { lazy } from "react";
import type { Feature } from "@/shell/feature";

export default {
  routes: [{ path: "/deliveries", page: lazy(() => import("./DeliveriesPage")) }],
} satisfies Feature;
