/** Times in the user's locale and zone. */
import { serverNow } from "@/api/clock";
import { locale } from "./language";

type Moment = string | number;

// "02:30" on a 24-hour clock, where "2:30" could be taken for the afternoon.
const hour = new Intl.DateTimeFormat(locale, { hour: "numeric" }).resolvedOptions().hour12 ? "numeric" : "2-digit";

function show(moment: Moment, options: Intl.DateTimeFormatOptions): string {
  return new Date(moment).toLocaleString(locale, options);
}

function dayOptions(moment: Moment): Intl.DateTimeFormatOptions {
  const thisYear = new Date(moment).getFullYear() === new Date(serverNow()).getFullYear();
  return { weekday: "short", day: "numeric", month: "short", year: thisYear ? undefined : "numeric" };
}

/** "Mon 21 Dec, 09:00" */
export function dateTime(moment: Moment, timeZone?: string): string {
  return show(moment, { ...dayOptions(moment), hour, minute: "2-digit", timeZone });
}

/** "Mon 21 Dec, 09:00:05", where the second matters. */
export function exactTime(moment: Moment): string {
  return show(moment, { ...dayOptions(moment), hour, minute: "2-digit", second: "2-digit" });
}

/** "Mon 21 Dec" */
export function day(moment: Moment, timeZone?: string): string {
  return show(moment, { ...dayOptions(moment), timeZone });
}

/** "Mon 21 Dec", for a day of the calendar such as "2026-12-21", which is the same in every zone. */
export function calendarDay(date: string): string {
  return day(`${date}T12:00Z`, "UTC");
}

/** "21 Dec 2026", for such a day on something that is filed. */
export function fullDay(date: string): string {
  return show(`${date}T12:00Z`, { dateStyle: "medium", timeZone: "UTC" });
}

/** "09:00" */
export function timeOfDay(moment: Moment, timeZone?: string): string {
  return show(moment, { hour, minute: "2-digit", timeZone });
}

/** "2 days 3 hr", "3 hr 5 min", "10 min" or "4 min 9 sec" */
export function duration(seconds: number): string {
  const parts: [string, number][] = [
    ["day", Math.floor(seconds / 86_400)],
    ["hour", Math.floor(seconds / 3600) % 24],
    ["minute", Math.floor(seconds / 60) % 60],
    ["second", Math.floor(seconds) % 60],
  ];
  const first = parts.findIndex(([unit, count]) => count > 0 || unit === "second");
  return parts
    .slice(first, first + 2)
    .filter(([, count], place) => place === 0 || count > 0)
    .map(([unit, count]) => count.toLocaleString(locale, { style: "unit", unit }))
    .join(" ");
}

/** A moment as the value of a `datetime-local` input. */
export function typedTime(moment: Moment | null | undefined): string {
  if (moment == null) return "";
  const date = new Date(moment);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

export const userZone = new Intl.DateTimeFormat().resolvedOptions().timeZone;

export function zoneName(zone: string): string {
  return zone.replaceAll("_", " ");
}
