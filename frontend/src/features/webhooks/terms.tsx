/** The parts that adding a webhook and changing one share. */
import { useRead } from "@/api/cache";
import type { Schemas } from "@/api/types";
import { CheckboxesField, CheckboxField, TextField, type Binding, type Checks, type FormState } from "@/forms";
import { Boundary, CopyText } from "@/ui";
import { t } from "./messages";

type EventType = Schemas["EventType"];
type Terms = Pick<Schemas["Webhook"], "url" | "event_types" | "enabled">;
type Typed = Omit<Terms, "event_types"> & { all: boolean; event_types: EventType[] };

export function termsAsTyped({ url, event_types, enabled }: Terms): Typed {
  return { url, enabled, all: !event_types, event_types: event_types ?? [] };
}

export function readTerms({ url, all, event_types, enabled }: Typed, check: Checks): Terms {
  if (!all && !event_types.length) check.fail("event_types", t.chooseTypes);
  return { url: check.text("url", url), enabled, event_types: all ? null : event_types };
}

export function TermsFields({ form }: { form: FormState<Typed> }) {
  return (
    <>
      <TextField label={t.url} type="url" placeholder="https://" maxLength={2000} {...form.field("url")} />
      <CheckboxField label={t.allEvents} {...form.field("all")} />
      <Boundary>{!form.values.all && <EventTypesField {...form.field("event_types")} />}</Boundary>
    </>
  );
}

/** From the API's own document, so that a new type needs no change here. */
async function readEventTypes(): Promise<EventType[]> {
  const document = await (await fetch("/api/v1/openapi.json")).json();
  return document.components.schemas.EventType.enum;
}

function EventTypesField(binding: Binding<EventType[]>) {
  const options = useRead(["once", "event types"], readEventTypes).map((value) => ({ value, label: value }));
  return <CheckboxesField label={t.eventTypes} options={options} {...binding} />;
}

export function Secret({ secret }: { secret: string }) {
  return (
    <>
      <p>{t.keepSecret}</p>
      <CopyText text={secret} />
    </>
  );
}
