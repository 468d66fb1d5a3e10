import { lazy } from "react";
import { STAFF, type Feature } from "@/shell/feature";
import { AtHome, Latest } from "./Latest";

const Announcements = lazy(() => import("./Announcements"));

export default {
  panels: {
    home: [{ panel: AtHome, roles: ["trader"], order: 30 }],
    auctionTop: [{ panel: Latest, roles: ["trader"], when: ({ auction }) => !auction.finished_at }],
    market: [{ panel: Announcements, order: 20 }],
    operatorAuction: [{ panel: Announcements, roles: STAFF, when: ({ auction }) => !auction.finished_at, order: 18 }],
  },
} satisfies Feature;
