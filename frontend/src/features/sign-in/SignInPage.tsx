import { answer, api } from "@/api/client";
import { enter } from "@/api/session";
import { Form, TextField, useForm } from "@/forms";
import { Slot } from "@/shell/Slot";
import { words } from "@/text/words";
import { Page } from "@/ui";
import { t } from "./messages";

export function SignInPage() {
  const form = useForm({ email: "", password: "" });
  return (
    <Page title={t.signIn} lead={t.welcome} narrow>
      <div className="card">
        <Form
          form={form}
          read={({ email, password }, check) => ({
            email: check.text("email", email),
            password: password || check.text("password", password),
          })}
          send={(body) => answer(api.POST("/api/v1/sign-in", { body }))}
          onDone={enter}
          submit={t.signIn}
        >
          <TextField label={words.email} type="email" autoComplete="username" {...form.field("email")} />
          <TextField label={t.password} type="password" autoComplete="current-password" {...form.field("password")} />
        </Form>
      </div>
      <Slot name="signIn" props={{}} />
      <p className="muted">{t.noAccount}</p>
    </Page>
  );
}
