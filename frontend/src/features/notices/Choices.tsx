import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import type { Schemas } from "@/api/types";
import { CheckboxesField, CheckboxField, DialogButton, Form, optionsOf, SelectField, useForm } from "@/forms";
import type { FormState } from "@/forms";
import { LANGUAGE_OPTIONS } from "@/text/language";
import { words } from "@/text/words";
import { Button } from "@/ui";
import { t } from "./messages";

type Values = Omit<Schemas["NoticeChoices-Output"], "gather_minutes"> & { gather_minutes: string };

const FOR_STAFF = ["halted", "dispute", "delivery"];

export function Choices() {
  return <DialogButton label={t.choose}>{(close) => <ChoicesForm close={close} />}</DialogButton>;
}

function ChoicesForm({ close }: { close: () => void }) {
  const me = useMe();
  const chosen = useRead(["notice choices"], () => answer(api.GET("/api/v1/notices/choices")));
  const form = useForm<Values>({ ...chosen, gather_minutes: String(chosen.gather_minutes) });
  const kinds = optionsOf(t.kinds).filter(({ value }) => me.role === "trader" || FOR_STAFF.includes(value));
  return (
    <Form
      form={form}
      read={(values) => ({ ...values, gather_minutes: Number(values.gather_minutes) })}
      send={(body) => answer(api.PUT("/api/v1/notices/choices", { body }))}
      onDone={close}
      submit={words.save}
      buttons={<Button onClick={close}>{words.goBack}</Button>}
    >
      <CheckboxesField label={t.inApp} options={kinds} {...form.field("in_app")} />
      {me.exchange_sends_mail ? (
        <>
          <CheckboxesField label={t.byEmail(me.email ?? "")} options={kinds} {...form.field("by_email")} />
          {me.role === "trader" && <HowOften form={form} />}
          <SelectField label={t.language} options={LANGUAGE_OPTIONS} {...form.field("language")} />
        </>
      ) : (
        <p className="hint">{t.noMail}</p>
      )}
    </Form>
  );
}

function HowOften({ form }: { form: FormState<Values> }) {
  return (
    <>
      <CheckboxField label={t.shortRounds} hint={t.shortRoundsHint} {...form.field("email_short_rounds")} />
      <SelectField<string> label={t.gather} options={optionsOf(t.gatherings)} {...form.field("gather_minutes")} />
    </>
  );
}
