import { useLocation } from "wouter";
import { answer, api } from "@/api/client";
import { serverNow } from "@/api/clock";
import type { Market } from "@/api/types";
import { FormDialog, optionsOf, RadioField, TimeField } from "@/forms";
import { typedTime } from "@/text/times";
import { t } from "./messages";

const HOUR_MS = 3_600_000;

export default function NewAuction({ market }: { market: Market }) {
  const [, navigate] = useLocation();
  return (
    <FormDialog
      label={t.newAuction}
      submit={t.createAuction}
      initial={() => ({
        opens: "now" as keyof typeof t.openings,
        opens_at: typedTime(serverNow()),
        closes_at: typedTime(serverNow() + HOUR_MS),
      })}
      read={({ opens, opens_at, closes_at }, check) => ({
        opens_at: opens === "later" ? check.time("opens_at", opens_at) : null,
        closes_at: check.time("closes_at", closes_at),
      })}
      send={(body) =>
        answer(api.POST("/api/v1/markets/{market_id}/auctions", { params: { path: { market_id: market.id } }, body }))
      }
      onDone={(auction) => navigate(`/auctions/${auction.id}`)}
    >
      {(form) => (
        <>
          <RadioField label={t.opens} options={optionsOf(t.openings)} {...form.field("opens")} />
          {form.values.opens === "later" && <TimeField label={t.opensAt} {...form.field("opens_at")} />}
          <TimeField label={t.closesAt} {...form.field("closes_at")} />
        </>
      )}
    </FormDialog>
  );
}
