import { useMarkets } from "@/api/reads";

/** Those in which any market trades. */
export function useCurrencies(): string[] {
  return [...new Set(useMarkets().map(({ currency }) => currency))].sort();
}
