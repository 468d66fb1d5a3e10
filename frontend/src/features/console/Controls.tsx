import { answer, api } from "@/api/client";
import { hasSeveral } from "@/api/commodities";
import type { Auction, InAuction } from "@/api/types";
import { FormDialog, LongTextField, NumberField, TimeField } from "@/forms";
import { typedTime } from "@/text/times";
import { words } from "@/text/words";
import { Notice, Panel } from "@/ui";
import { isBeforeRound } from "@/ui/auctions";
import { t } from "./messages";

const USUAL_EXTENSION_MS = 15 * 60_000;

export default function Controls({ auction }: InAuction) {
  const is = (...statuses: Auction["status"][]) => statuses.includes(auction.status);
  return (
    <Panel title={t.controls}>
      {auction.fault && (
        <Notice tone="bad" title={t.whyHalted}>
          <p className="written">{auction.fault}</p>
          {hasSeveral(auction) && <p>{t.nonePublished}</p>}
        </Notice>
      )}
      <div className="row buttons">
        {is("halted") && <Retry auction={auction} />}
        {is("paused") && <Step auction={auction} step="resume" />}
        {is("listing", "recess") && <Step auction={auction} step="open" />}
        {is("listing", "open", "recess") && <Step auction={auction} step="pause" />}
        {is("scheduled", "listing", "open", "paused", "recess") && <Extend auction={auction} />}
        {is("open", "paused") && !isBeforeRound(auction) && <Step auction={auction} step="close" />}
        <Step auction={auction} step="cancel" />
      </div>
    </Panel>
  );
}

const pathOf = (auction: Auction) => ({ path: { auction_id: auction.id } });

function Step({ auction, step }: { auction: Auction; step: "pause" | "resume" | "open" | "close" | "cancel" }) {
  return (
    <FormDialog
      label={t[step].label}
      title={t[step].question}
      opener={step === "resume" ? "primary" : "plain"}
      submit={t[step].label}
      kind={step === "close" || step === "cancel" ? "danger" : "primary"}
      initial={{ reason: "" }}
      read={({ reason }) => ({ reason: reason.trim() || null })}
      send={(body) => answer(api.POST(`/api/v1/auctions/{auction_id}/${step}`, { params: pathOf(auction), body }))}
    >
      {(form) => (
        <>
          <p>{t[step].effect}</p>
          <LongTextField label={words.reason} hint={t.membersSeeIt} optional {...form.field("reason")} />
        </>
      )}
    </FormDialog>
  );
}

function Extend({ auction }: { auction: Auction }) {
  return (
    <FormDialog
      label={t.extend}
      submit={t.extend}
      initial={{ closes_at: typedTime(Date.parse(auction.closes_at) + USUAL_EXTENSION_MS), reason: "" }}
      read={({ closes_at, reason }, check) => ({
        closes_at: check.time("closes_at", closes_at),
        reason: reason.trim() || null,
      })}
      send={(body) => answer(api.POST("/api/v1/auctions/{auction_id}/extend", { params: pathOf(auction), body }))}
    >
      {(form) => (
        <>
          <p>{t.extendEffect}</p>
          <TimeField label={t.newDeadline} {...form.field("closes_at")} />
          <LongTextField label={words.reason} hint={t.membersSeeIt} optional {...form.field("reason")} />
        </>
      )}
    </FormDialog>
  );
}

function Retry({ auction }: { auction: Auction }) {
  return (
    <FormDialog
      label={t.retry}
      opener="primary"
      submit={t.retry}
      initial={{ solver_seconds: "", reason: "" }}
      read={({ solver_seconds, reason }, check) => ({
        solver_seconds: solver_seconds.trim() ? check.count("solver_seconds", solver_seconds, 1, 3600) : null,
        reason: reason.trim() || null,
      })}
      send={(body) => answer(api.POST("/api/v1/auctions/{auction_id}/retry", { params: pathOf(auction), body }))}
    >
      {(form) => (
        <>
          <p>{t.retryEffect}</p>
          <NumberField label={t.solverTime} unit={t.seconds} optional {...form.field("solver_seconds")} />
          <LongTextField label={words.reason} hint={t.membersSeeIt} optional {...form.field("reason")} />
        </>
      )}
    </FormDialog>
  );
}
