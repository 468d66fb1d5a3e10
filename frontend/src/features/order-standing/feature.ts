import type { Feature } from "@/shell/feature";
import { OrderStanding } from "./OrderStanding";

export default {
  panels: { order: [{ panel: OrderStanding, when: ({ order }) => order.status === "live", order: 10 }] },
} satisfies Feature;
