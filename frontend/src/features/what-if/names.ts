import { t as call } from "@/formats/call/messages";
import { t as discount } from "@/formats/discount/messages";
import { t as graded } from "@/formats/graded/messages";
import { t as perishable } from "@/formats/perishable/messages";
import { t as tender } from "@/formats/tender/messages";
import { t } from "./messages";

const CHOICES: Record<string, Record<string, { label: string }>> = {
  call: call.pricings,
  blend: { lot_prices: { label: t.lotPrices } },
  perishable: perishable.policies,
  discount: discount.pricings,
  graded: graded.pricings,
  tender: tender.pricings,
};

/** A pricing rule as the wizard calls it, less any advice in brackets. */
export function ruleName(format: string, name: string): string {
  const choice = name.replace(/_with_penalty$/, "");
  const label = CHOICES[format]?.[choice]?.label.replace(/ \(.*\)$/, "") ?? choice;
  return choice === name ? label : t.withPenalty(label);
}
