import { plural, t as _ } from "@lingui/core/macro";
import type { Schemas } from "@/api/types";

export const t = {
  exchange: _`Exchange`,
  signingIn: _`Signing in`,
  factorOptional: {
    state: _`Operators may sign in without a second factor.`,
    change: _`Require a second factor`,
    effect: _`Any operator who has none, you included, can do nothing more until they have set one up.`,
  },
  factorRequired: {
    state: _`Operators must have a second factor.`,
    change: _`Stop requiring it`,
    effect: _`An operator without a second factor will need only a password.`,
  },
  signing: _`Signatures and secrets`,
  signsSince: (since: string) => _`The exchange signs every receipt and result. Its present key was made on ${since}.`,
  downloadKeys: _`Download the public keys`,
  rotate: _`Change to a new key`,
  rotateEffect: _`The present key is erased, and signs nothing more. What it has signed can still be checked.`,
  notEncrypted: _`The signing key and the secrets of second factors and webhooks are not encrypted. Ask whoever runs the server to give it this setting:`,
  unreadable: (factors: number, webhooks: number) =>
    _`Some secrets were encrypted under a key that the server does not have. Give it that key, or set them up again. Second factors: ${factors}. Webhooks: ${webhooks}.`,
  log: _`Log of actions`,
  ownLog: _`What has been done to your business’s account`,
  logIs: _`Keys, links, suspensions and the like. No entry can be changed or removed.`,
  nothingDone: _`Nothing yet.`,
  commandLine: _`at the server’s command line`,
  doneBy: {
    operator: (name: string) => _`${name} (operator)`,
    observer: (name: string) => _`${name} (observer)`,
    trader: (name: string) => _`${name} (trader)`,
  },
  issued: (count: number, auction: number, market: string) =>
    plural(count, {
      one: `One paper was issued for auction ${auction} of ${market}.`,
      other: `${count} papers were issued for auction ${auction} of ${market}.`,
    }),
  access: _`Access`,
  manage: _`Manage`,
  hasAccess: _`This trader’s users can sign in, and its keys work.`,
  suspended: _`Suspended`,
  suspendedSince: (since: string) => _`Suspended since ${since}. Nobody can sign in for this trader.`,
  suspend: _`Suspend`,
  restore: _`Restore`,
  traderEffect: _`Its users are signed out, its keys are revoked and its webhooks are switched off. Its live orders stand until you void them.`,
  userEffect: _`They are signed out. Every key, link and webhook that they made stops working, whomever it was for.`,
  restoreEffect: _`They can sign in again. The keys that were revoked stay revoked.`,
  reasonIsSeen: _`It goes in the log, where the trader concerned can read it.`,
  secondFactor: _`Second factor`,
  resetFactor: _`Remove their second factor`,
  resetFactorEffect: (name: string) =>
    _`${name} is signed out, and will need only a password. Be sure that it is really they who asked.`,
  resetPassword: _`Reset their password`,
  resetPasswordEffect: (name: string) =>
    _`Whoever opens the link can choose a new password for ${name}. Be sure that it is really they who asked.`,
  makeLink: _`Make the link`,
  passItOn: (name: string, until: string) =>
    _`Send this link to ${name}. It works once, until ${until}, and cannot be shown again.`,
};

/** The details of a business, as they are named inside a sentence. */
export const detailWords: Partial<Record<string, string>> = {
  name: _`name`,
  legal_name: _`legal name`,
  address: _`address`,
  email: _`e-mail address`,
  phone: _`phone`,
  tax_id: _`tax number`,
  bank_account: _`bank account`,
  sales_tax_rate: _`tax rate on sales`,
};

type Worded = Exclude<Schemas["Action"]["type"], "settings.changed" | "invoices.issued">;

export const actionWords: Record<Worded, (subject: string) => string> = {
  "exchange.changed": (details) => _`The exchange’s details were changed: ${details}.`,
  "invitation.created": (whom) => _`An invitation was made (${whom}).`,
  "invitation.revoked": (whom) => _`An invitation was revoked (${whom}).`,
  "invitation.accepted": (name) => _`${name} joined as a user.`,
  "key.created": (name) => _`The key “${name}” was made.`,
  "key.revoked": (name) => _`The key “${name}” was revoked.`,
  "password.link_made": (name) => _`A link to reset the password of ${name} was made.`,
  "password.reset": (name) => _`The password of ${name} was reset with a link.`,
  "second_factor.reset": (name) => _`The second factor of ${name} was removed.`,
  "signing_key.rotated": () => _`The exchange changed to a new signing key.`,
  "trader.changed": (details) => _`The trader’s details were changed: ${details}.`,
  "trader.suspended": () => _`The trader was suspended.`,
  "trader.restored": () => _`The trader was restored.`,
  "user.suspended": (name) => _`${name} was suspended.`,
  "user.restored": (name) => _`${name} was restored.`,
  "webhook.created": (host) => _`A webhook to ${host} was added.`,
  "webhook.changed": (host) => _`A webhook to ${host} was changed.`,
  "webhook.removed": (host) => _`A webhook to ${host} was removed.`,
};
