import { marketKey, useRead } from "@/api/cache";
import { readLatestEvents } from "@/api/reads";
import type { Market, MarketEvent } from "@/api/types";

const MOST_SHOWN = 3;

/** The newest few. The market's log has them all. */
export function useAnnouncements({ id }: Market): MarketEvent[] {
  return useRead(marketKey(id, "announcements"), () => readLatestEvents(id, "market.announcement", MOST_SHOWN));
}
