import { t as _ } from "@lingui/core/macro";

export const t = {
  signIn: _`Sign in`,
  welcome: _`An exchange for produce and other bulk goods.`,
  password: _`Password`,
  noAccount: _`No account yet? Ask the exchange’s operator for an invitation link.`,
  join: _`Join Marketday`,
  invitedTo: (trader: string) => _`You are invited to trade for ${trader}.`,
  invitedAs: { operator: _`You are invited as an operator.`, observer: _`You are invited as an observer.` },
  yourName: _`Your name`,
  makeAccount: _`Make my account`,
};

export const refusals = {
  wrong_password: _`The e-mail address or the password is wrong.`,
  email_taken: _`There is already a user with this address. Sign in, or use another.`,
  link_spent: _`This link has been used or has run out. Ask an operator for a new one.`,
};
