import { useState, type ReactNode } from "react";
import { answer, api } from "@/api/client";
import type { Schemas } from "@/api/types";
import { PresentPasswordField, readPassword } from "@/features/passwords/fields";
import { Form, useForm } from "@/forms";
import { CopyText } from "@/ui";
import { AppCodeField } from "./CodeField";
import { t } from "./messages";
import { RecoveryCodes } from "./RecoveryCodes";

/** The password first, and then a code from the app that has scanned the secret. */
export function SetUp({ buttons }: { buttons?: ReactNode }) {
  const [enrolment, setEnrolment] = useState<Schemas["Enrolment"]>();
  const form = useForm({ password: "", code: "" });
  if (!enrolment) {
    return (
      <Form
        form={form}
        read={({ password }, check) => ({ password: readPassword(check, password) })}
        send={(body) => answer(api.POST("/api/v1/me/second-factor", { body }))}
        onDone={setEnrolment}
        submit={t.carryOn}
        buttons={buttons}
      >
        <p>{t.needApp}</p>
        <PresentPasswordField {...form.field("password")} />
      </Form>
    );
  }
  return (
    <Form
      form={form}
      read={({ code }, check) => ({ code: check.text("code", code) })}
      send={(body) => answer(api.POST("/api/v1/me/second-factor/confirm", { body }))}
      submit={t.turnOn}
      buttons={buttons}
    >
      <p>{t.scan}</p>
      <div className="row">
        <img src={enrolment.qr_code} alt={t.qrCode} />
      </div>
      <p>
        <a href={enrolment.uri}>{t.openApp}</a> {t.orType}
      </p>
      <CopyText text={enrolment.secret} />
      <RecoveryCodes codes={enrolment.recovery_codes} />
      <AppCodeField {...form.field("code")} />
    </Form>
  );
}
