import { t as _ } from "@lingui/core/macro";

export const t = {
  required: _`Fill this in.`,
  notANumber: (example: string) => _`Give a number, such as ${example}.`,
  ambiguous: (whole: string, fraction: string) => _`This can be read in two ways. Write ${whole} or ${fraction}.`,
  notPositive: _`Give a number above zero.`,
  tooLow: (least: string) => _`Give ${least} or more.`,
  tooHigh: (most: string) => _`Give ${most} or less.`,
  offStep: (step: string, below: string, above: string) => _`This goes in steps of ${step}. Use ${below} or ${above}.`,
  belowStep: (step: string, least: string) => _`This goes in steps of ${step}. Use ${least}.`,
  notATime: _`Give a date and a time.`,
  inZone: (zone: string) => _`In your time zone, ${zone}.`,
  legalName: _`Legal name`,
  legalNameHint: _`As it should stand on invoices.`,
  address: _({ message: "Address", context: "postal" }),
  phone: _`Phone`,
  taxId: _`Tax number`,
  bankAccount: _`Bank account`,
};
