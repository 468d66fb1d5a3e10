import { lazy } from "react";
import type { Feature } from "@/shell/feature";

export default {
  panels: {
    beforeSignIn: [{ panel: lazy(() => import("./Roles")) }],
    banner: [{ panel: lazy(() => import("./Banner")), when: (_, me) => !!me?.email?.endsWith("@demo.example") }],
  },
} satisfies Feature;
