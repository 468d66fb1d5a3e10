/** How an auction's state looks, wherever it is shown. */
import { useSecondsUntil } from "@/api/clock";
import type { Auction } from "@/api/types";
import { dateTime, duration } from "@/text/times";
import { words } from "@/text/words";
import { Badge, type Tone } from "./marks";

const TONES: Partial<Record<Auction["status"], Tone>> = {
  open: "good",
  listing: "good",
  paused: "warning",
  halted: "bad",
};

export function StatusBadge({ auction }: { auction: Auction }) {
  const annulled = auction.annulments.flatMap(({ commodities }) => commodities).length;
  if (annulled) {
    return <Badge tone="bad">{annulled < auction.commodities.length ? words.partlyAnnulled : words.annulled}</Badge>;
  }
  return <Badge tone={TONES[auction.status]}>{words.statuses[auction.status]}</Badge>;
}

export function PracticeBadge({ of }: { of: { practice: boolean } }) {
  return of.practice && <Badge tone="warning">{words.practice}</Badge>;
}

/** Whether its clock runs, or was paused, in a listing or a recess. */
export function isBeforeRound({ status, paused_at, listing_until, recess_until }: Auction): boolean {
  const pausedInListing = paused_at && listing_until && Date.parse(paused_at) < Date.parse(listing_until);
  return status === "listing" || Boolean(recess_until ?? pausedInListing);
}

function periodEnd(auction: Auction): string {
  return isBeforeRound(auction) ? (auction.recess_until ?? auction.listing_until!) : auction.closes_at;
}

/** The time until the auction opens or closes, on the server's clock. */
export function AuctionClock({ auction }: { auction: Auction }) {
  if (auction.status === "scheduled")
    return <Countdown label={words.opensIn} until={auction.opens_at} then={words.opening} />;
  if (auction.status === "open")
    return <Countdown label={words.closesIn} until={auction.closes_at} then={words.closing} />;
  if (auction.status === "listing" || auction.status === "recess")
    return <Countdown label={words.roundOpensIn} until={periodEnd(auction)} then={words.opening} />;
  if (!auction.paused_at) return null;
  return (
    <div className="clock">
      <span>{words.timeLeft}</span>
      <strong>{duration(Math.max(0, Date.parse(periodEnd(auction)) - Date.parse(auction.paused_at)) / 1000)}</strong>
    </div>
  );
}

function Countdown({ label, until, then }: { label: string; until: string; then: string }) {
  const seconds = useSecondsUntil(until);
  return (
    <div className={seconds < 60 ? "clock soon" : "clock"}>
      {seconds > 0 && <span>{label}</span>}
      <strong role="timer">{seconds > 0 ? duration(seconds) : then}</strong>
      <time dateTime={until}>{dateTime(until)}</time>
    </div>
  );
}
