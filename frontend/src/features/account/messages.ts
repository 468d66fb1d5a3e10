import { t as _ } from "@lingui/core/macro";

export const t = {
  signOut: _`Sign out`,
  display: _`On this device`,
  language: _`Language`,
  machineTranslated: _`The Spanish is machine-translated.`,
  theme: _`Colours`,
  themes: { device: _`Automatic`, light: _`Light`, dark: _`Dark` },
  zone: (zone: string) => _`Times are shown in this device’s time zone, ${zone}.`,
  business: _`Your business`,
  whoSeesDetails: _`Those you trade with see these on your contracts. Invoices that are already issued keep the details that they had.`,
  whoSeesAccount: _`Only the operator, and buyers who pay you directly, see this.`,
  ownTaxRate: (rate: string) => _`What you sell is taxed at ${rate}. Only the operator can change that.`,
  saveDetails: _`Save the details`,
};
