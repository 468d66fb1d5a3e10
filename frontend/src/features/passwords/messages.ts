import { t as _ } from "@lingui/core/macro";

export const t = {
  password: _`Password`,
  presentPassword: _`Your present password`,
  newPassword: _`New password`,
  hint: (length: number) => _`At least ${length} characters. A few words work well.`,
  tooShort: (length: number) => _`Use ${length} characters or more.`,
  youSignInAs: (email: string) => _`You sign in as ${email}.`,
  change: _`Change my password`,
  setPassword: _`Set the password`,
  changed: _`Your password is changed. You have been signed out on your other devices.`,
  forgotten: _`Forgotten your password?`,
  mailLink: _`Send me a link`,
  onItsWay: (email: string) => _`If ${email} has an account, a link is on its way. It works for an hour.`,
  choose: _`Choose a new password`,
  reset: _`Your password is set. Sign in with it.`,
  signIn: _`Sign in`,
};

export const refusals = {
  wrong_present_password: _`This is not your present password.`,
  no_mail: _`This exchange sends no e-mail. Ask an operator for a link.`,
};
