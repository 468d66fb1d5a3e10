import { useState } from "react";
import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { Form, useForm } from "@/forms";
import { ButtonLink, Notice, Page } from "@/ui";
import { HiddenUsername, NewPasswordField, readNewPassword } from "./fields";
import { t } from "./messages";

export default function ResetPage() {
  // Kept in the URL: a reset ends this browser's sign-in too, and the page is then built anew.
  const [done, setDone] = useState(() => location.hash === "#done");
  function finish() {
    history.replaceState(null, "", "#done");
    setDone(true);
  }
  return (
    <Page title={t.choose} narrow>
      {done ? (
        <>
          <Notice tone="good">{t.reset}</Notice>
          <div className="row">
            <ButtonLink kind="primary" href="/">
              {t.signIn}
            </ButtonLink>
          </div>
        </>
      ) : (
        <ResetForm onDone={finish} />
      )}
    </Page>
  );
}

function ResetForm({ onDone }: { onDone: () => void }) {
  const [token] = useState(() => location.hash.slice(1));
  const { email } = useRead(["once", "reset link", token], () =>
    answer(api.POST("/api/v1/password-resets/look-up", { body: { token } })),
  );
  const form = useForm({ new_password: "" });
  return (
    <div className="card">
      <Form
        form={form}
        read={({ new_password }, check) => ({
          token,
          new_password: readNewPassword(check, "new_password", new_password),
        })}
        send={(body) => answer(api.POST("/api/v1/password-resets/complete", { body }))}
        onDone={onDone}
        submit={t.setPassword}
      >
        <p>{t.youSignInAs(email)}</p>
        <HiddenUsername email={email} />
        <NewPasswordField {...form.field("new_password")} />
      </Form>
    </div>
  );
}
