import { sum } from "@/text/decimals";
import { money } from "@/text/figures";

/** One for each currency, such as "€120.00". */
export function totals(items: { currency: string; amount: string }[]): string[] {
  return [...new Set(items.map(({ currency }) => currency))].map((currency) =>
    money(sum(items.flatMap((item) => (item.currency === currency ? item.amount : []))), { currency }),
  );
}
