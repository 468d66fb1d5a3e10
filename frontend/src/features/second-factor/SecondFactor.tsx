import type { ReactNode } from "react";
import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import { PresentPasswordField, readPassword } from "@/features/passwords/fields";
import { DialogButton, FormDialog } from "@/forms";
import { words } from "@/text/words";
import { Button, Panel, type ButtonKind } from "@/ui";
import { CodeField } from "./CodeField";
import { t } from "./messages";
import { RecoveryCodes } from "./RecoveryCodes";
import { SetUp } from "./SetUp";

export default function SecondFactor() {
  const on = useMe().has_second_factor;
  return (
    <Panel title={t.secondFactor}>
      <p role="status">{on ? t.isOn : t.isOff}</p>
      {on && <CodesLeft />}
      <div className="row">
        {on ? (
          <Controls />
        ) : (
          <DialogButton label={t.setUp}>
            {(close) => <SetUp buttons={<Button onClick={close}>{words.goBack}</Button>} />}
          </DialogButton>
        )}
      </div>
    </Panel>
  );
}

function CodesLeft() {
  const { left } = useRead(["recovery codes"], () => answer(api.GET("/api/v1/me/second-factor/recovery-codes")));
  return <p>{t.codesLeft(left)}</p>;
}

function Controls() {
  return (
    <>
      <WithProof
        label={t.newCodes}
        submit={t.newCodes}
        send={(body) => answer(api.POST("/api/v1/me/second-factor/recovery-codes", { body }))}
        outcome={(made) => <RecoveryCodes codes={made.recovery_codes} />}
      />
      <WithProof
        label={t.remove}
        submit={t.turnOff}
        kind="danger"
        send={(body) => answer(api.POST("/api/v1/me/second-factor/remove", { body }))}
      />
    </>
  );
}

/** A dialog that asks for the password and a code first. */
function WithProof<Answer>(props: {
  label: string;
  submit: string;
  kind?: ButtonKind;
  send: (body: { password: string; code: string }) => Promise<Answer>;
  outcome?: (answer: Answer) => ReactNode;
}) {
  return (
    <FormDialog
      {...props}
      initial={{ password: "", code: "" }}
      read={({ password, code }, check) => ({
        password: readPassword(check, password),
        code: check.text("code", code),
      })}
    >
      {(form) => (
        <>
          <PresentPasswordField {...form.field("password")} />
          <CodeField {...form.field("code")} />
        </>
      )}
    </FormDialog>
  );
}
