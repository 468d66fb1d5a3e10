import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import type { Schemas } from "@/api/types";
import { Confirm, DialogButton, FormDialog } from "@/forms";
import { dateTime } from "@/text/times";
import { words } from "@/text/words";
import { Badge, Button, CopyText } from "@/ui";
import { t } from "./messages";
import { Suspension } from "./Suspension";

type User = Schemas["User"];

export default function UserActions({ user }: { user: User }) {
  const me = useMe();
  return (
    <>
      {user.suspended_at && <Badge tone="bad">{t.suspended}</Badge>}
      {user.has_second_factor && <Badge tone="good">{t.secondFactor}</Badge>}
      {me.role === "operator" && me.user_id !== user.id && (
        <DialogButton label={t.manage} title={user.name}>
          {(close) => <Choices user={user} close={close} />}
        </DialogButton>
      )}
    </>
  );
}

function Choices({ user, close }: { user: User; close: () => void }) {
  const params = { path: { user_id: user.id } };
  return (
    <>
      <p className="muted">{user.email}</p>
      {!user.suspended_at && <ResetLink user={user} />}
      {user.has_second_factor && (
        <Confirm
          label={t.resetFactor}
          send={() => answer(api.DELETE("/api/v1/users/{user_id}/second-factor", { params }))}
          onDone={close}
        >
          {t.resetFactorEffect(user.name)}
        </Confirm>
      )}
      <Suspension
        name={user.name}
        suspended={user.suspended_at !== null}
        effect={t.userEffect}
        send={(step, body) => answer(api.POST(`/api/v1/users/{user_id}/${step}`, { params, body })).then(close)}
      />
      <Button kind="quiet" onClick={close}>
        {words.close}
      </Button>
    </>
  );
}

function ResetLink({ user }: { user: User }) {
  const params = { path: { user_id: user.id } };
  return (
    <FormDialog
      label={t.resetPassword}
      submit={t.makeLink}
      initial={{}}
      read={() => undefined}
      send={() => answer(api.POST("/api/v1/users/{user_id}/password-reset", { params }))}
      outcome={({ link, expires_at }) => (
        <>
          <p>{t.passItOn(user.name, dateTime(expires_at))}</p>
          <CopyText text={link} />
        </>
      )}
    >
      {() => <p>{t.resetPasswordEffect(user.name)}</p>}
    </FormDialog>
  );
}
