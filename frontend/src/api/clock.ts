/** The server's time. The device's own clock is never read, since it may be wrong. */
import { useSyncExternalStore } from "react";

const LONGEST_DELAY_MS = 5000;

let serverMsAtLoad = performance.timeOrigin;
let synchronised = false;

export function learnServerTime(time: string): void {
  const estimate = Date.parse(time) - performance.now();
  // An answer's delay only ever makes the estimate early, so the latest one is the best.
  if (!synchronised || estimate > serverMsAtLoad || estimate < serverMsAtLoad - LONGEST_DELAY_MS) {
    serverMsAtLoad = estimate;
  }
  synchronised = true;
}

/** In milliseconds since 1970. */
export function serverNow(): number {
  return serverMsAtLoad + performance.now();
}

function everyTick(notify: () => void): () => void {
  const timer = setInterval(notify, 250);
  return () => clearInterval(timer);
}

export function useSecondsUntil(time: string): number {
  return useSyncExternalStore(everyTick, () => Math.max(0, Math.floor((Date.parse(time) - serverNow()) / 1000)));
}
