import { lazy } from "react";
import { STAFF, type Feature } from "@/shell/feature";
import { messages } from "@/text/language";

const t = messages({ members: "Members" }, { members: "Miembros" });

export default {
  marketTabs: [{ path: "members", label: t.members, page: lazy(() => import("./Members")), roles: STAFF, order: 30 }],
  refusals: messages(
    {
      member_has_orders: "This member has live orders. Void them, or wait for the auction to end.",
      owner_cannot_bid: "This trader owns the market and knows its reserve, so it cannot be a member.",
    },
    {
      member_has_orders: "Este miembro tiene órdenes vigentes. Anúlelas o espere a que termine la subasta.",
      owner_cannot_bid: "Este comerciante es titular del mercado y conoce su reserva, así que no puede ser miembro.",
    },
  ),
} satisfies Feature;
