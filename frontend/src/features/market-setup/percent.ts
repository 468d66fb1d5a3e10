/** A share that may be left empty, such as a tax rate. */
import type { Checks } from "@/forms";
import { inPercent, typed } from "@/text/decimals";

export function typedPercent(share: string | null | undefined): string {
  return share == null ? "" : typed(inPercent(share));
}

export function readPercent(name: string, text: string, check: Checks, most = "100"): string | undefined {
  return text.trim() ? check.percent(name, text, { most }) : undefined;
}

/** The server would refuse 100% too, but would speak of shares. */
export function readTaxRate(name: string, text: string, check: Checks): string | undefined {
  return readPercent(name, text, check, "99.99");
}
