import { lazy } from "react";
import type { Feature } from "@/shell/feature";
import { refusals } from "./messages";

export default {
  panels: { account: [{ panel: lazy(() => import("./SecondFactor")), order: 15 }] },
  refusals,
} satisfies Feature;
