/** The pages' words for the server's codes. Features and formats add their own. Any other gets the server's sentence. */
import { NoAnswer, Refusal } from "@/api/client";
import type { Market, MarketEvent, Problem, Schemas } from "@/api/types";
import { refusals } from "./refusals";
import { words } from "./words";

export interface Wording {
  refusals?: Record<string, string | ((problem: Problem) => string)>;
  cautions?: Record<string, string>;
  remarks?: Record<string, string | ((subject: string) => string)>;
  /** A line of the market's log, by event type. */
  events?: Record<string, string | ((event: MarketEvent, market: Market) => string)>;
}

const known: Required<Wording> = { refusals: { ...refusals }, cautions: {}, remarks: {}, events: {} };

export function learnWording(wording: Wording): void {
  Object.assign(known.refusals, wording.refusals);
  Object.assign(known.cautions, wording.cautions);
  Object.assign(known.remarks, wording.remarks);
  Object.assign(known.events, wording.events);
}

export function problemText(problem: Problem): string {
  const text = known.refusals[problem.code] ?? problem.detail;
  return typeof text === "string" ? text : text(problem);
}

export function errorText(error: unknown): string {
  if (error instanceof Refusal) return problemText(error.problem);
  return error instanceof NoAnswer ? words.noAnswer : words.pageBroke;
}

export function cautionText(caution: Schemas["Caution"]): string {
  return known.cautions[caution.code] ?? caution.text;
}

export function remarkText(remark: Schemas["Remark"]): string {
  const text = known.remarks[remark.code] ?? remark.text;
  return typeof text === "string" ? text : text(remark.subject);
}

export function eventText(event: MarketEvent, market: Market): string {
  const text = known.events[event.type];
  if (text) return typeof text === "string" ? text : text(event, market);
  return event.type.replace(/[._]/g, " ").replace(/^./, (first) => first.toUpperCase());
}
