import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { answer, api } from "@/api/client";
import {
  CheckboxesField,
  Checks,
  NumberField,
  optionsOf,
  RadioField,
  TextField,
  type Binding,
  type FormState,
} from "@/forms";
import { dateTime, day, timeOfDay, zoneName } from "@/text/times";
import { errorText } from "@/text/wording";
import { Button, Notice } from "@/ui";
import { t } from "./messages";
import { weekdayName, WEEKDAYS, type Calendar, type Weekday } from "./sentence";

const PREVIEWED = 5;
const NO_BREAK_SPACE = "\u00a0";

export interface CalendarDraft {
  rhythm: keyof typeof t.rhythms;
  days: Weekday[];
  opens: string;
  closes: string;
  every_minutes: string;
  closed_dates: string[];
  /** The closed date that is in the input. It counts even if "Add" is never pressed. */
  pendingDate: string;
}

type CalendarForm = { values: CalendarDraft; field: FormState<CalendarDraft>["field"] };

export function calendarDraft(calendar: Calendar | null): CalendarDraft {
  return {
    rhythm: !calendar ? "byHand" : calendar.every_minutes ? "repeating" : "daily",
    days: calendar?.days ?? WEEKDAYS.slice(0, 5),
    opens: calendar?.opens ?? "06:00",
    closes: calendar?.closes ?? "09:00",
    every_minutes: String(calendar?.every_minutes ?? 15),
    closed_dates: calendar?.closed_dates ?? [],
    pendingDate: "",
  };
}

function withDate(dates: string[], date: string): string[] {
  return date ? [...new Set([...dates, date])].sort() : dates;
}

export function readCalendar(draft: CalendarDraft, check: Checks): Calendar | null {
  if (draft.rhythm === "byHand") return null;
  if (!draft.days.length) check.fail("days", t.chooseADay);
  return {
    days: draft.days,
    opens: check.text("opens", draft.opens),
    closes: check.text("closes", draft.closes),
    every_minutes: draft.rhythm === "repeating" ? check.count("every_minutes", draft.every_minutes, 1, 1440) : null,
    closed_dates: withDate(draft.closed_dates, draft.pendingDate),
  };
}

export function CalendarFields({ form, timezone }: { form: CalendarForm; timezone: string }) {
  const trial = new Checks();
  const calendar = readCalendar(form.values, trial);
  return (
    <>
      <RadioField label={t.rhythm} options={optionsOf(t.rhythms)} {...form.field("rhythm")} />
      {calendar && (
        <>
          <CheckboxesField
            label={t.days}
            options={WEEKDAYS.map((value) => ({ value, label: weekdayName(value) }))}
            {...form.field("days")}
          />
          <div className="pair">
            <TextField label={t.opens} type="time" {...form.field("opens")} />
            <TextField label={t.closes} type="time" {...form.field("closes")} />
          </div>
          {form.values.rhythm === "repeating" && (
            <NumberField label={t.length} unit={t.minutes} {...form.field("every_minutes")} />
          )}
          <ClosedDates {...form.field("closed_dates")} pending={form.field("pendingDate")} />
          {trial.passed && <Preview calendar={calendar} timezone={timezone} />}
        </>
      )}
    </>
  );
}

function ClosedDates({ name, value, onChange, error, pending }: Binding<string[]> & { pending: Binding<string> }) {
  const shown = (iso: string) => day(`${iso}T12:00Z`, "UTC");
  function add() {
    onChange(withDate(value, pending.value));
    pending.onChange("");
  }
  return (
    <div className="stack tight">
      <TextField label={t.closedDate} optional type="date" max="9999-12-31" {...pending} name={name} error={error} />
      <div className="row">
        <Button onClick={add}>{t.addDate}</Button>
        {value.map((closed) => (
          <Button
            key={closed}
            kind="quiet"
            aria-label={t.removeDate(shown(closed))}
            onClick={() => onChange(value.filter((other) => other !== closed))}
          >
            {shown(closed)} ×
          </Button>
        ))}
      </div>
    </div>
  );
}

function Preview({ calendar, timezone }: { calendar: Calendar; timezone: string }) {
  const body = { calendar, timezone };
  const { data, error } = useQuery({
    queryKey: ["once", "calendar preview", body],
    queryFn: () => answer(api.POST("/api/v1/calendars/preview", { body })),
    placeholderData: keepPreviousData,
  });
  if (error) return <Notice tone="bad">{errorText(error)}</Notice>;
  return (
    <Notice title={t.preview(zoneName(timezone))}>
      <ul>
        {/* These keep the room, or the answer would move the form's button just as it is being pressed. */}
        {!data && Array.from({ length: PREVIEWED }, (_, index) => <li key={index}>{NO_BREAK_SPACE}</li>)}
        {data?.items.slice(0, PREVIEWED).map(({ opens_at, closes_at }) => (
          <li key={closes_at}>
            {dateTime(opens_at ?? closes_at, timezone)} – {timeOfDay(closes_at, timezone)}
          </li>
        ))}
      </ul>
    </Notice>
  );
}
