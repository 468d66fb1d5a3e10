import { hasSeveral, rulesOf } from "@/api/commodities";
import type { Auction, InAuction, Schemas } from "@/api/types";
import { isZero } from "@/text/decimals";
import { someOf } from "@/text/figures";
import { words } from "@/text/words";
import { t } from "./messages";
import { useGuarantees } from "./read";

function adviceOf(guarantees: Schemas["Guarantees"], auction: Auction): string {
  const honestyIsBest = hasSeveral(auction) ? t.honestyIsBestInEach : t.honestyIsBest;
  const withinLimit = guarantees.proviso === "rounding" ? t.withinLimitButRounding : t.withinLimit;
  const sentences = [
    guarantees.honest_prices_best ? honestyIsBest : t.honestyMayNotBe,
    guarantees.no_trader_loses ? withinLimit : t.canLose,
    guarantees.no_trader_loses && !isZero(auction.commission_rate) && t.beforeCommission,
  ];
  return sentences.filter(Boolean).join(" ");
}

/** The note on the order form. It says that honesty is best only for products where the server guarantees that. */
export default function Advice({ auction }: InAuction) {
  const guaranteesOf = useGuarantees();
  const products = new Map<string, string[]>();
  for (const product of auction.commodities) {
    const guarantees = guaranteesOf(rulesOf(auction.rules, product));
    if (!guarantees) return null;
    const advice = adviceOf(guarantees, auction);
    products.set(advice, [...(products.get(advice) ?? []), product.name]);
  }
  const rarestFirst = [...products].sort(([, a], [, b]) => a.length - b.length);
  return rarestFirst.map(([advice, names], index) => (
    <p key={advice} className="hint">
      {products.size === 1
        ? advice
        : words.aboutProduct(index === products.size - 1 ? t.otherProducts : someOf(names, Infinity), advice)}
    </p>
  ));
}
