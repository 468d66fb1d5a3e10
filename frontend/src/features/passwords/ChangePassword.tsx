import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import { FormDialog } from "@/forms";
import { Notice, Panel } from "@/ui";
import { NewPasswordField, PresentPasswordField, readNewPassword, readPassword } from "./fields";
import { t } from "./messages";

export default function ChangePassword() {
  return (
    <Panel title={t.password}>
      <p>{t.youSignInAs(useMe().email ?? "")}</p>
      <div className="row">
        <FormDialog
          label={t.change}
          submit={t.setPassword}
          initial={{ password: "", new_password: "" }}
          read={({ password, new_password }, check) => ({
            password: readPassword(check, password),
            new_password: readNewPassword(check, "new_password", new_password),
          })}
          send={(body) => answer(api.POST("/api/v1/me/password", { body }))}
          outcome={() => <Notice tone="good">{t.changed}</Notice>}
        >
          {(form) => (
            <>
              <PresentPasswordField {...form.field("password")} />
              <NewPasswordField {...form.field("new_password")} />
            </>
          )}
        </FormDialog>
      </div>
    </Panel>
  );
}
