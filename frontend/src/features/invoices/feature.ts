import { lazy } from "react";
import type { Feature } from "@/shell/feature";

export default {
  routes: [
    { path: "/invoices", page: lazy(() => import("./InvoicesPage")) },
    { path: "/invoices/:id", page: lazy(() => import("./InvoicePage")) },
  ],
} satisfies Feature;
