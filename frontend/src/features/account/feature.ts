import { lazy } from "react";
import type { Feature } from "@/shell/feature";

export default { routes: [{ path: "/account", page: lazy(() => import("./AccountPage")) }] } satisfies Feature;
