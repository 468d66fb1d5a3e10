import { plural, t as _ } from "@lingui/core/macro";

export const t = {
  secondFactor: _`Second factor`,
  isOff: _`With a second factor, signing in also takes a code from your phone. A stolen password is then not enough.`,
  isOn: _`It is on: signing in takes a code from your phone. If you lose the phone, use a recovery code.`,
  setUp: _`Set up a second factor`,
  required: _`Operators of this exchange must have one.`,
  needApp: _`You will need an authenticator app on your phone.`,
  carryOn: _`Continue`,
  scan: _`Scan this with your authenticator app.`,
  qrCode: _`QR code for your authenticator app`,
  openApp: _`Open the app on this phone,`,
  orType: _`or type this key into it:`,
  code: _`Code`,
  codeHint: _`The six digits that your authenticator app shows.`,
  recoveryCode: _`Recovery code`,
  useRecoveryCode: _`Use a recovery code`,
  recoveryCodes: _`Your recovery codes`,
  keepCodes: _`Keep these away from your phone. Each signs you in once if you lose it. They cannot be shown again.`,
  downloadCodes: _`Download the codes`,
  newCodes: _`Make new recovery codes`,
  codesLeft: (count: number) =>
    plural(count, { one: "You have one recovery code left.", other: `You have ${count} recovery codes left.` }),
  turnOn: _`Turn it on`,
  remove: _`Remove my second factor`,
  turnOff: _`Turn it off`,
  signOut: _`Sign out`,
};

export const refusals = {
  code_needed: _`Enter the code that your authenticator app shows.`,
  wrong_code: _`This code is wrong or has been used. Enter the next one that your app shows.`,
  has_second_factor: _`You already have a second factor. Remove it first.`,
  no_second_factor: _`No second factor is set up. Start again.`,
  own_second_factor: _`Remove your own second factor on your account page, or ask another operator.`,
  second_factor_needed: _`Operators here must use a second factor. Set one up first.`,
};
