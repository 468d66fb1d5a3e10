import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import { PresentPasswordField, readPassword } from "@/features/passwords/fields";
import { DialogButton, FormDialog } from "@/forms";
import { words } from "@/text/words";
import { Button, Panel } from "@/ui";
import { CodeField } from "./CodeField";
import { t } from "./messages";
import { SetUp } from "./SetUp";

export default function SecondFactor() {
  const on = useMe().has_second_factor;
  return (
    <Panel title={t.secondFactor}>
      <p role="status">{on ? t.isOn : t.isOff}</p>
      <div className="row">
        {on ? (
          <Remove />
        ) : (
          <DialogButton label={t.setUp}>
            {(close) => <SetUp buttons={<Button onClick={close}>{words.goBack}</Button>} />}
          </DialogButton>
        )}
      </div>
    </Panel>
  );
}

function Remove() {
  return (
    <FormDialog
      label={t.remove}
      submit={t.turnOff}
      kind="danger"
      initial={{ password: "", code: "" }}
      read={({ password, code }, check) => ({
        password: readPassword(check, password),
        code: check.text("code", code),
      })}
      send={(body) => answer(api.POST("/api/v1/me/second-factor/remove", { body }))}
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
