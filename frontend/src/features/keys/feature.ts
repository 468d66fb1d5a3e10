import { lazy } from "react";
import { STAFF, type Feature } from "@/shell/feature";

const Keys = lazy(() => import("./Keys"));

export default {
  panels: {
    account: [{ panel: Keys, order: 70 }],
    trader: [{ panel: Keys, roles: STAFF, order: 40 }],
  },
} satisfies Feature;
