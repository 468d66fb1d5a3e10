import { marketKey, useRead } from "@/api/cache";
import { readLatestEvents } from "@/api/reads";
import type { Market, Order } from "@/api/types";
import { t } from "./messages";

/** The reason is in the log, not on the order. */
export default function WhyVoided({ market, order }: { market: Market; order: Order }) {
  const voidings = useRead(marketKey(market.id, "voidings"), () => readLatestEvents(market.id, "order.voided", 100));
  const reason = voidings.find((event) => event.data.book_id === order.book_id)?.data.reason;
  return typeof reason === "string" && <p className="written">{t.reason(reason)}</p>;
}
