import type { Rules } from "@/api/types";
import { isZero } from "@/text/decimals";

/** Whether moving goods costs anything, by tariff or by quote. */
export function hasFreight(rules: Rules): boolean {
  return "freight_rate" in rules && (rules.freight_rate == null || !isZero(rules.freight_rate));
}
