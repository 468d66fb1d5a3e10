/** One WebSocket for each market on the page. An event only says that the market must be read again. */
import { useEffect, useEffectEvent, useSyncExternalStore } from "react";
import { refreshMarket } from "./cache";
import { learnServerTime } from "./clock";
import type { Market, MarketEvent } from "./types";

const SILENCE_MS = 35_000; // The server sends a heartbeat every 15 seconds.
const LONGEST_WAIT_MS = 5000;
const LINGER_MS = 3000; // The next page often follows the same market.
const ACCESS_ENDED = 1008;

type Message = MarketEvent | { type: "heartbeat"; server_time: string };

const streams = new Map<string, Stream>();
const watchers = new Set<() => void>();
const tellWatchers = () => watchers.forEach((notify) => notify());

class Stream {
  followers = 0;
  failures = 0;
  hasLeft = false;
  private socket?: WebSocket;
  private timer?: number;

  constructor(
    private readonly marketId: string,
    private after: number,
  ) {
    this.connect();
  }

  connect(): void {
    this.close();
    this.hasLeft = false;
    if (!navigator.onLine) return;
    const origin = location.origin.replace("http", "ws");
    this.socket = new WebSocket(`${origin}/api/v1/markets/${this.marketId}/stream?after=${this.after}`);
    this.socket.onopen = () => void refreshMarket(this.marketId);
    this.socket.onmessage = ({ data }) => this.receive(JSON.parse(data));
    this.socket.onclose = ({ code }) => (code === ACCESS_ENDED ? this.leave() : this.fail());
    this.wait(SILENCE_MS, () => this.fail());
  }

  close(): void {
    clearTimeout(this.timer);
    const socket = this.socket;
    if (!socket) return;
    socket.onmessage = socket.onclose = null;
    socket.onopen = () => socket.close();
    if (socket.readyState === WebSocket.OPEN) socket.close();
  }

  private receive(message: Message): void {
    this.failures = 0;
    tellWatchers();
    this.wait(SILENCE_MS, () => this.fail());
    if (message.type === "heartbeat") return learnServerTime(message.server_time);
    this.after = message.seq;
    void refreshMarket(this.marketId);
  }

  private fail(): void {
    this.close();
    this.failures += 1;
    tellWatchers();
    // Keeps the page current where a proxy lets no WebSocket through, and finds out if the sign-in has ended.
    void refreshMarket(this.marketId);
    const longest = Math.min(LONGEST_WAIT_MS, 250 * 2 ** this.failures);
    this.wait(longest * (0.5 + Math.random() / 2), () => this.connect());
  }

  /** Reading again shows the user why, and the page then stops following. If it has not, access was given back. */
  private leave(): void {
    this.hasLeft = true;
    void refreshMarket(this.marketId);
    this.wait(SILENCE_MS, () => this.connect());
  }

  private wait(ms: number, then: () => void): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(then, ms);
  }
}

function follow(marketId: string, after: number): () => void {
  const stream = streams.get(marketId) ?? new Stream(marketId, after);
  streams.set(marketId, stream);
  stream.followers += 1;
  if (stream.hasLeft) stream.connect();
  return () =>
    setTimeout(() => {
      stream.followers -= 1;
      if (stream.followers) return;
      stream.close();
      streams.delete(marketId);
      tellWatchers();
    }, LINGER_MS);
}

for (const change of ["online", "offline"]) {
  addEventListener(change, () => {
    streams.forEach((stream) => stream.connect());
    tellWatchers();
  });
}

/** Keep what the page shows of a market up to date. */
export function useLive(market: Market): void {
  const lastSeq = useEffectEvent(() => market.last_seq);
  useEffect(() => follow(market.id, lastSeq()), [market.id]);
}

function watch(notify: () => void): () => void {
  watchers.add(notify);
  return () => watchers.delete(notify);
}

/** A drop that the first try mends is not worth a warning. */
export function useConnectionLost(): boolean {
  return useSyncExternalStore(watch, () => !navigator.onLine || [...streams.values()].some((s) => s.failures > 1));
}
