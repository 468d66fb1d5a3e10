/** The parts that adding a webhook and changing one share. */
import type { Schemas } from "@/api/types";
import { LongTextField, TextField, type Checks, type FormState } from "@/forms";
import { CopyText } from "@/ui";
import { t } from "./messages";

type Terms = Pick<Schemas["Webhook"], "url" | "event_types" | "enabled">;
type Typed = Omit<Terms, "event_types"> & { event_types: string };

export function termsAsTyped({ url, event_types, enabled }: Terms): Typed {
  return { url, enabled, event_types: event_types?.join(", ") ?? "" };
}

/** The server knows which types there are, and says so if one is not among them. */
export function readTerms({ url, event_types, enabled }: Typed, check: Checks): Terms {
  const types = event_types.split(/[\s,]+/).filter(Boolean) as Schemas["EventType"][];
  return { url: check.text("url", url), enabled, event_types: types.length ? types : null };
}

export function TermsFields({ form }: { form: FormState<Typed> }) {
  return (
    <>
      <TextField label={t.url} type="url" placeholder="https://" maxLength={2000} {...form.field("url")} />
      <LongTextField label={t.eventTypes} hint={t.eventTypesHint} optional {...form.field("event_types")} />
    </>
  );
}

export function Secret({ secret }: { secret: string }) {
  return (
    <>
      <p>{t.keepSecret}</p>
      <CopyText text={secret} />
    </>
  );
}
