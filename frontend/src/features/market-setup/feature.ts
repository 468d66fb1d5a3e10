import { lazy } from "react";
import type { Feature } from "@/shell/feature";
import { messages } from "@/text/language";

const t = messages({ settings: "Settings" }, { settings: "Ajustes" });

export default {
  routes: [{ path: "/markets/new", page: lazy(() => import("./Wizard")), roles: ["operator"] }],
  marketTabs: [
    { path: "settings", label: t.settings, page: lazy(() => import("./Settings")), roles: ["operator"], order: 90 },
  ],
  refusals: messages(
    {
      deficit_not_accepted: "Under these rules the exchange can lose money. Accept that, or choose other rules.",
      unknown_timezone: "This time zone is not known. Choose another.",
    },
    {
      deficit_not_accepted: "Con estas reglas la lonja puede perder dinero. Acéptelo o elija otras reglas.",
      unknown_timezone: "Esta zona horaria no se conoce. Elija otra.",
    },
  ),
} satisfies Feature;
