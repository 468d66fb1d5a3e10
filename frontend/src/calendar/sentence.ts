/** A market's calendar in words. */
import type { Schemas } from "@/api/types";
import { listed } from "@/text/figures";
import { locale } from "@/text/language";
import { timeOfDay, zoneName } from "@/text/times";
import { t } from "./messages";

export type Calendar = Schemas["Calendar"];

export const WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"] as const;
export type Weekday = (typeof WEEKDAYS)[number];

export function weekdayName(day: Weekday): string {
  const date = new Date(Date.UTC(2024, 0, 1 + WEEKDAYS.indexOf(day))); // That year began on a Monday.
  return date.toLocaleDateString(locale, { weekday: "short", timeZone: "UTC" });
}

export function calendarSentence(calendar: Calendar, zone: string): string {
  const { days = [...WEEKDAYS], opens = "00:00", closes = "00:00", every_minutes } = calendar;
  const clock = (time: string) => timeOfDay(`2024-01-01T${time}Z`, "UTC");
  const which = days.length === WEEKDAYS.length ? t.everyDay : listed(days.map(weekdayName));
  const hours = opens === closes && opens === "00:00" ? t.allDay : t.between(clock(opens), clock(closes));
  return t.sentence(every_minutes ? t.every(every_minutes) : t.oneAuction, which, hours, zoneName(zone));
}
