/** The days that a statement covers. They are kept in the URL, so that a link leads to the same statement. */
import { Link, useSearchParams } from "wouter";
import { serverNow } from "@/api/clock";
import { useMarkets } from "@/api/reads";
import type { Schemas } from "@/api/types";
import { CheckboxField, Form, TextField, useForm } from "@/forms";
import { fullDay, typedTime } from "@/text/times";
import { Empty, Notice } from "@/ui";
import { t } from "./messages";
import "./period.css";

export interface Period {
  from: string;
  to: string;
  practice: boolean;
}

export function usePeriod(): Period {
  const [parameters] = useSearchParams();
  const today = typedTime(serverNow()).slice(0, 10);
  return {
    from: parameters.get("from") ?? `${today.slice(0, 8)}01`,
    to: parameters.get("to") ?? today,
    practice: parameters.get("practice") === "true",
  };
}

export function periodQuery({ from, to, practice }: Period): URLSearchParams {
  return new URLSearchParams({ from, to, ...(practice && { practice: "true" }) });
}

export function PeriodForm() {
  const [, setParameters] = useSearchParams();
  const form = useForm(usePeriod());
  return (
    <div className="card period">
      <Form
        form={form}
        read={(period, check) => {
          if (check.text("to", period.to) < check.text("from", period.from)) {
            check.fail("to", t.refusals.ends_before_start);
          }
          return period;
        }}
        send={async (period) => setParameters(periodQuery(period))}
        submit={t.show}
        kind="plain"
      >
        <TextField type="date" label={t.from} {...form.field("from")} />
        <TextField type="date" label={t.to} {...form.field("to")} />
        <CheckboxField label={t.practiceOnly} {...form.field("practice")} />
      </Form>
    </div>
  );
}

/** Which days the figures are for, and what they leave out. */
export function Coverage({ of }: { of: Omit<Schemas["Balances"], "items"> }) {
  return (
    <>
      <p>{t.period(fullDay(of.first_day), fullDay(of.last_day))}</p>
      {of.practice && <Notice tone="warning">{t.isPractice}</Notice>}
      {of.sealed_auctions > 0 && <Notice tone="warning">{t.sealed(of.sealed_auctions)}</Notice>}
    </>
  );
}

/** A newcomer's first trades are often for practice, and those are on a statement of their own. */
export function NothingTraded() {
  const period = usePeriod();
  const mayHavePractised = useMarkets().some((market) => market.practice) && !period.practice;
  return (
    <Empty>
      {t.nothing}{" "}
      {mayHavePractised && (
        <Link href={`${location.pathname}?${periodQuery({ ...period, practice: true })}`}>{t.seePractice}</Link>
      )}
    </Empty>
  );
}
