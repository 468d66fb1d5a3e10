import { t as _ } from "@lingui/core/macro";

export const t = {
  keys: _`API keys`,
  forTraders: _`A key lets a program send orders and read results for this trader.`,
  forStaff: _`A key lets a program act as an operator or an observer.`,
  noKeys: _`No keys yet. These pages need none.`,
  role: _`Role`,
  made: _`Made`,
  newKey: _`New key`,
  nameHint: _`What it is for, such as the program that will use it.`,
  readOnly: _`Read-only`,
  readOnlyHint: _`It sees all that its owner does, their orders included, but can change nothing.`,
  reference: _`API reference`,
  makeKey: _`Make the key`,
  shownOnce: _`Copy this key now, and keep it as you would a password. It cannot be shown again.`,
  revoke: _`Revoke`,
  revoked: _`Revoked`,
  revokeQuestion: (name: string) => _`Revoke “${name}”?`,
  revokeEffect: _`It stops working at once, for good. Orders that were sent with it stand.`,
};
