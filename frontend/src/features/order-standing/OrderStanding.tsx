import { settingFor } from "@/api/commodities";
import type { InAuction, Order } from "@/api/types";
import { useFormat } from "@/formats/load";

/** What a format has to say of an order while it stands, such as the time that it has left. */
export function OrderStanding({ market, auction, order }: InAuction & { order: Order }) {
  const entry = useFormat(auction.rules)?.order;
  return entry?.Standing && <entry.Standing {...settingFor({ market, auction }, order.commodity)} terms={order} />;
}
