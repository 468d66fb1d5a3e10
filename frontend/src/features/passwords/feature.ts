import { lazy } from "react";
import type { Feature } from "@/shell/feature";
import { ForgottenLink } from "./ForgottenLink";
import { refusals } from "./messages";

export default {
  routes: [
    { path: "/forgot", page: lazy(() => import("./ForgotPage")), open: true },
    { path: "/reset", page: lazy(() => import("./ResetPage")), open: true },
  ],
  panels: {
    signIn: [{ panel: ForgottenLink }],
    account: [{ panel: lazy(() => import("./ChangePassword")), order: 10 }],
  },
  refusals,
} satisfies Feature;
