import type { Feature } from "@/shell/feature";
import { HomePage } from "./HomePage";
import { LatestResults } from "./LatestResults";
import { t } from "./messages";
import { RunningAuctions } from "./RunningAuctions";

export default {
  routes: [{ path: "/", page: HomePage }],
  navigation: [{ href: "/", label: t.home, order: 0 }],
  panels: {
    home: [
      { panel: RunningAuctions, order: 20 },
      { panel: LatestResults, roles: ["trader"], order: 40 },
    ],
  },
} satisfies Feature;
