import createClient from "openapi-fetch";
import { language } from "@/text/language";
import { learnServerTime } from "./clock";
import type { paths } from "./schema";
import type { Problem } from "./types";

const PATIENCE_MS = 60_000;

/** The server said no, and changed nothing. */
export class Refusal extends Error {
  constructor(readonly problem: Problem) {
    super(problem.detail);
  }
}

/** No answer came, so a change may or may not have been made. */
export class NoAnswer extends Error {}

let csrfToken: string | null = null;

export function setCsrfToken(token: string | null): void {
  csrfToken = token;
}

async function send(request: Request): Promise<Response> {
  if (csrfToken && request.method !== "GET") request.headers.set("X-CSRF-Token", csrfToken);
  const giveUp = new AbortController();
  const timer = setTimeout(() => giveUp.abort(), PATIENCE_MS);
  request.signal.addEventListener("abort", () => giveUp.abort());
  try {
    return await fetch(request, { signal: giveUp.signal });
  } finally {
    clearTimeout(timer);
  }
}

/** The server words its refusals and remarks in the page's language, which need not be the browser's. */
export const IN_PAGE_LANGUAGE = { headers: { "Accept-Language": language } };

export const api = createClient<paths>({ fetch: send, ...IN_PAGE_LANGUAGE });

/** The body of a call's answer: `await answer(api.GET("/api/v1/me"))`. Throws a Refusal or NoAnswer. */
export async function answer<Data>(call: Promise<{ data?: Data; error?: unknown; response: Response }>): Promise<Data> {
  const { data, error, response } = await call.catch((cause: unknown) => {
    throw new NoAnswer("The request failed.", { cause });
  });
  if (!response.ok) {
    // Anything but a problem comes from a proxy that could not reach the exchange.
    const isProblem = response.headers.get("Content-Type")?.startsWith("application/problem+json");
    throw isProblem ? new Refusal(error as Problem) : new NoAnswer(response.statusText);
  }
  const time = (data as { server_time?: string } | null | undefined)?.server_time;
  if (time) learnServerTime(time);
  return data as Data;
}

export function isRefusal(error: unknown, code: string): boolean {
  return error instanceof Refusal && error.problem.code === code;
}

/** Whether the request may have taken effect, and is worth sending again. */
export function isInDoubt(error: unknown): boolean {
  return error instanceof NoAnswer || (error instanceof Refusal && error.problem.status >= 500);
}
