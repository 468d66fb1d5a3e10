import { useMe } from "@/api/session";
import { TextField, type Binding, type Checks } from "@/forms";
import { t } from "./messages";

const SHORTEST = 10;

export function NewPasswordField({ label = t.newPassword, ...binding }: Binding<string> & { label?: string }) {
  return <TextField label={label} hint={t.hint(SHORTEST)} type="password" autoComplete="new-password" {...binding} />;
}

/** Tells a password manager whose password the form is about. */
export function HiddenUsername({ email }: { email: string }) {
  return <input hidden readOnly autoComplete="username" value={email} />;
}

export function PresentPasswordField(binding: Binding<string>) {
  return (
    <>
      <HiddenUsername email={useMe().email ?? ""} />
      <TextField label={t.presentPassword} type="password" autoComplete="current-password" {...binding} />
    </>
  );
}

export function readNewPassword(check: Checks, name: string, password: string): string {
  if (password.length < SHORTEST) check.fail(name, t.tooShort(SHORTEST));
  return password;
}

/** Never trimmed, since a space can be part of it. */
export function readPassword(check: Checks, password: string): string {
  return password || check.text("password", password);
}
