import { useUrlParameter } from "@/ui";
import { useMarkets } from "./reads";

/** Whether a page shows the account of practice markets. Until the URL says, it does if the user has no other. */
export function usePractice(): [boolean, (practice: boolean) => void] {
  const [chosen, choose] = useUrlParameter("practice");
  const markets = useMarkets();
  const byDefault = markets.length > 0 && markets.every((market) => market.practice);
  return [chosen ? chosen === "true" : byDefault, (practice) => choose(String(practice))];
}
