import { t as _ } from "@lingui/core/macro";
import { lazy } from "react";
import type { Feature } from "@/shell/feature";

export default {
  routes: [{ path: "/markets/new", page: lazy(() => import("./Wizard")), roles: ["operator"] }],
  marketTabs: [
    { path: "settings", label: _`Settings`, page: lazy(() => import("./Settings")), roles: ["operator"], order: 90 },
  ],
  refusals: {
    deficit_not_accepted: _`Under these rules the exchange can lose money. Accept that, or choose other rules.`,
    unknown_timezone: _`This time zone is not known. Choose another.`,
  },
} satisfies Feature;
