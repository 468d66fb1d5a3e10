import type { InAuction } from "@/api/types";
import { isZero } from "@/text/decimals";
import { t } from "./messages";
import { useGuarantees } from "./read";

/** The note on the order form. It says that honesty is best only where the server guarantees that. */
export default function Advice({ auction }: InAuction) {
  const guarantees = useGuarantees(auction.rules);
  if (!guarantees) return null;
  const withinLimit = guarantees.proviso === "rounding" ? t.withinLimitButRounding : t.withinLimit;
  return (
    <p className="hint">
      {guarantees.honest_prices_best ? t.honestyIsBest : t.honestyMayNotBe}{" "}
      {guarantees.no_trader_loses ? withinLimit : t.canLose}
      {guarantees.no_trader_loses && !isZero(auction.commission_rate) && ` ${t.beforeCommission}`}
    </p>
  );
}
