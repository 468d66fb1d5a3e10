import { useState } from "react";
import { answer, api } from "@/api/client";
import { Form, TextField, useForm } from "@/forms";
import { words } from "@/text/words";
import { Notice, Page } from "@/ui";
import { t } from "./messages";

export default function ForgotPage() {
  const form = useForm({ email: "" });
  const [sent, setSent] = useState(false);
  return (
    <Page title={t.forgotten} parent={{ href: "/", label: t.signIn }} narrow>
      {sent ? (
        <Notice tone="good">{t.onItsWay(form.values.email)}</Notice>
      ) : (
        <div className="card">
          <Form
            form={form}
            read={({ email }, check) => ({ email: check.text("email", email) })}
            send={(body) => answer(api.POST("/api/v1/password-resets", { body }))}
            onDone={() => setSent(true)}
            submit={t.mailLink}
          >
            <TextField label={words.email} type="email" autoComplete="username" {...form.field("email")} />
          </Form>
        </div>
      )}
    </Page>
  );
}
