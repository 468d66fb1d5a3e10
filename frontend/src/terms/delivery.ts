/** The terms of delivery, in words. */
import type { Commodity } from "@/api/commodities";
import type { Auction, InAuction } from "@/api/types";
import { isZero } from "@/text/decimals";
import { percentage } from "@/text/figures";
import { calendarDay, timeOfDay } from "@/text/times";
import { t } from "./messages";

export type Delivery = NonNullable<Commodity["delivery"]>;

/** A product's own terms replace the auction's, field by field. */
export function deliveryOf(auction: Auction, product: Commodity): Delivery {
  return { ...auction.delivery, ...product.delivery };
}

/** Such as "2026-12-22". It is counted from the day of the auction's close in the market's time zone. */
export function deliveryDay({ market, auction }: InAuction, { days_after }: Delivery): string | null {
  if (days_after == null) return null;
  const format = new Intl.DateTimeFormat("en", {
    timeZone: market.timezone,
    year: "numeric",
    month: "numeric",
    day: "numeric",
  });
  const parts = format.formatToParts(new Date(auction.closes_at));
  const part = (type: string) => Number(parts.find((each) => each.type === type)!.value);
  return new Date(Date.UTC(part("year"), part("month") - 1, part("day") + days_after)).toISOString().slice(0, 10);
}

/** They are those of the place, whatever the reader's zone. */
export function hoursOf({ from, until }: Delivery): string | undefined {
  const [start, end] = [from, until].map((time) => time && timeOfDay(`2000-01-01T${time}Z`, "UTC"));
  if (start) return end ? `${start}–${end}` : t.from(start);
  return end ? t.until(end) : undefined;
}

/** "Tue 22 Dec, 06:00–09:00, Hall 2", with as much of it as is set. */
export function whenAndWhere(delivery: Delivery, day: string | null): string {
  return [day && calendarDay(day), hoursOf(delivery), delivery.place].filter(Boolean).join(", ");
}

export function toleranceText({ tolerance }: Delivery): string {
  return isZero(tolerance ?? "0") ? t.noTolerance : t.tolerance(percentage(tolerance!));
}
