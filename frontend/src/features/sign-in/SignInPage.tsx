import { useState } from "react";
import { flushSync } from "react-dom";
import { answer, api, isRefusal } from "@/api/client";
import { enter } from "@/api/session";
import type { Schemas } from "@/api/types";
import { readPassword } from "@/features/passwords/fields";
import { CodeField } from "@/features/second-factor/CodeField";
import { Form, TextField, useForm } from "@/forms";
import { Slot } from "@/shell/Slot";
import { words } from "@/text/words";
import { Page } from "@/ui";
import { t } from "./messages";

export function SignInPage() {
  const form = useForm({ email: "", password: "", code: "" });
  const [needsCode, setNeedsCode] = useState(false);

  async function signIn(body: Schemas["Credentials"]) {
    try {
      return await answer(api.POST("/api/v1/sign-in", { body }));
    } catch (error) {
      // The field is there at once, so that the form can show the refusal beside it and move the focus to it.
      if (isRefusal(error, "code_needed")) flushSync(() => setNeedsCode(true));
      throw error;
    }
  }

  return (
    <Page title={t.signIn} lead={t.welcome} narrow>
      <Slot name="beforeSignIn" props={{}} />
      <div className="card">
        <Form
          form={form}
          read={({ email, password, code }, check) => ({
            email: check.text("email", email),
            password: readPassword(check, password),
            code,
          })}
          send={signIn}
          onDone={enter}
          submit={t.signIn}
        >
          <TextField label={words.email} type="email" autoComplete="username" {...form.field("email")} />
          <TextField label={t.password} type="password" autoComplete="current-password" {...form.field("password")} />
          {needsCode && <CodeField {...form.field("code")} />}
        </Form>
      </div>
      <Slot name="signIn" props={{}} />
      <p className="muted">{t.noAccount}</p>
    </Page>
  );
}
