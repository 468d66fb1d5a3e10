import { lazy } from "react";
import { STAFF, type Feature } from "@/shell/feature";
import { messages } from "@/text/language";

const t = messages({ exchange: "Exchange" }, { exchange: "Lonja" });

const refusals = messages(
  {
    suspended: "This account is suspended. Only an operator can restore it.",
    last_operator: "This is the only operator who can sign in. Invite another first.",
  },
  {
    suspended: "Esta cuenta está suspendida. Solo un operador puede restablecerla.",
    last_operator: "Es el único operador que puede iniciar sesión. Invite antes a otro.",
  },
);

export default {
  routes: [{ path: "/exchange", page: lazy(() => import("./ExchangePage")), roles: STAFF }],
  navigation: [{ href: "/exchange", label: t.exchange, roles: STAFF, order: 40 }],
  panels: {
    user: [{ panel: lazy(() => import("./UserActions")) }],
    trader: [
      { panel: lazy(() => import("./TraderStanding")), order: 80 },
      { panel: lazy(() => import("./ActionLog")), order: 90 },
    ],
    account: [{ panel: lazy(() => import("./ActionLog")), roles: ["trader"], order: 90 }],
  },
  refusals,
} satisfies Feature;
