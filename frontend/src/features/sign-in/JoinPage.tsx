import { useState } from "react";
import { useLocation } from "wouter";
import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { enter } from "@/api/session";
import { NewPasswordField, readNewPassword } from "@/features/passwords/fields";
import { Form, TextField, useForm } from "@/forms";
import { language } from "@/text/language";
import { words } from "@/text/words";
import { Page } from "@/ui";
import { t } from "./messages";

export default function JoinPage() {
  return (
    <Page title={t.join} narrow>
      <JoinForm />
    </Page>
  );
}

function JoinForm() {
  const [token] = useState(() => location.hash.slice(1));
  const [, navigate] = useLocation();
  const invited = useRead(["once", "invitation", token], () =>
    answer(api.POST("/api/v1/invitations/look-up", { body: { token } })),
  );
  const form = useForm({ name: "", email: "", password: "" });
  return (
    <div className="card">
      <Form
        form={form}
        read={({ name, email, password }, check) => ({
          token,
          language,
          name: check.text("name", name),
          email: check.text("email", email),
          password: readNewPassword(check, "password", password),
        })}
        send={(body) => answer(api.POST("/api/v1/invitations/accept", { body }))}
        onDone={(me) => {
          navigate("/", { replace: true });
          enter(me);
        }}
        submit={t.makeAccount}
      >
        <p className="sentence">
          {invited.trader_name
            ? t.invitedTo(invited.trader_name)
            : invited.role !== "trader" && t.invitedAs[invited.role]}
        </p>
        <TextField label={t.yourName} autoComplete="name" {...form.field("name")} />
        <TextField label={words.email} type="email" autoComplete="username" {...form.field("email")} />
        <NewPasswordField label={t.password} {...form.field("password")} />
      </Form>
    </div>
  );
}
