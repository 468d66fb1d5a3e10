import { t as _ } from "@lingui/core/macro";
import { lazy } from "react";
import { STAFF, type Feature } from "@/shell/feature";

export default {
  routes: [{ path: "/markets/:id/products/import", page: lazy(() => import("./ImportProducts")), roles: ["operator"] }],
  marketTabs: [
    { path: "products", label: _`Products`, page: lazy(() => import("./Products")), roles: STAFF, order: 20 },
  ],
} satisfies Feature;
