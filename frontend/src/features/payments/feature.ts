import { t as _ } from "@lingui/core/macro";
import { lazy } from "react";
import { STAFF, type Feature } from "@/shell/feature";
import { isZero } from "@/text/decimals";

const page = lazy(() => import("./PaymentsPage"));

export default {
  routes: [
    { path: "/payments", page, roles: STAFF },
    { path: "/payments/in", page, roles: STAFF },
    { path: "/payments/out", page, roles: STAFF },
    { path: "/payments/recorded", page, roles: STAFF },
    { path: "/payments/import", page: lazy(() => import("./ImportPayments")), roles: ["operator"] },
  ],
  navigation: [{ href: "/payments", label: _`Payments`, roles: STAFF, order: 24 }],
  panels: {
    invoice: [
      {
        panel: lazy(() => import("./PaperPayment")),
        roles: ["operator"],
        when: ({ invoice }) => !isZero(invoice.outstanding),
      },
    ],
    trader: [{ panel: lazy(() => import("./TraderAccount")), order: 10 }],
  },
} satisfies Feature;
