import { lazy } from "react";
import type { Feature } from "@/shell/feature";
import { refusals } from "./messages";

export default {
  routes: [{ path: "/join", page: lazy(() => import("./JoinPage")), open: true }],
  refusals,
} satisfies Feature;
