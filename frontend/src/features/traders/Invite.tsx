import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import type { Trader } from "@/api/types";
import { FormDialog, optionsOf, RadioField, TextField } from "@/forms";
import { dateTime } from "@/text/times";
import { CopyText } from "@/ui";
import { t } from "./messages";

/** Makes the link by which someone becomes a trader's user or, with no trader, an operator or observer. */
export function Invite({ trader }: { trader?: Trader }) {
  if (useMe().role !== "operator") return null;
  return (
    <FormDialog
      label={trader ? t.inviteUser : t.inviteStaff}
      opener="primary"
      submit={t.makeLink}
      initial={{ role: "observer" as keyof typeof t.staffRoles, note: "" }}
      read={({ role, note }) => ({ ...(trader ? { trader_id: trader.id } : { role }), note: note.trim() || null })}
      send={(body) => answer(api.POST("/api/v1/invitations", { body }))}
      outcome={({ link, expires_at }) => (
        <>
          <p>{t.passItOn(dateTime(expires_at))}</p>
          <CopyText text={link} />
        </>
      )}
    >
      {(form) => (
        <>
          {trader ? (
            <p>{t.inviteEffect(trader.name)}</p>
          ) : (
            <RadioField label={t.role} options={optionsOf(t.staffRoles)} {...form.field("role")} />
          )}
          <TextField label={t.forWhom} hint={t.forWhomHint} maxLength={100} optional {...form.field("note")} />
        </>
      )}
    </FormDialog>
  );
}
