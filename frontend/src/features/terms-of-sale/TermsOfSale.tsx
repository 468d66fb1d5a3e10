/** What a trader agrees to by sending an order. It is brief, as the form comes after it. */
import { hasSeveral } from "@/api/commodities";
import { useMe } from "@/api/session";
import type { InAuction } from "@/api/types";
import { deliveryDay, deliveryOf, toleranceText, whenAndWhere, type Delivery } from "@/terms/delivery";
import { t } from "@/terms/messages";
import { sharedTaxRate } from "@/terms/tax";
import { isZero } from "@/text/decimals";
import { percentage } from "@/text/figures";
import "./terms.css";

export default function TermsOfSale(sale: InAuction) {
  const { market, auction } = sale;
  const onlySells = useMe().role === "trader" && market.membership?.sides.includes("buy") === false;
  const delivery = hasSeveral(auction) ? auction.delivery : deliveryOf(auction, auction.commodities[0]!);
  const where = whenAndWhere(delivery, deliveryDay(sale, delivery));
  const [payment, morePayment] = paymentTexts(sale, delivery, onlySells);
  return (
    <section className="notice terms-of-sale" aria-label={t.title}>
      {where && (
        <div>
          <strong>{t.delivery}:</strong> {where}
        </div>
      )}
      {delivery.terms && <div className="written">{delivery.terms}</div>}
      {hasSeveral(auction) && auction.commodities.some((each) => each.delivery) && <div>{t.ownTerms}</div>}
      <div>
        <strong>{t.payment}:</strong> {payment}
      </div>
      <details>
        <summary>{t.more}</summary>
        <p>{toleranceText(delivery)}</p>
        {morePayment && <p>{morePayment}</p>}
      </details>
    </section>
  );
}

/** What the reader needs at a glance, and the rest. */
function paymentTexts({ auction }: InAuction, delivery: Delivery, onlySells: boolean): [string, string?] {
  const { settlement } = auction;
  if (settlement.kind !== "operator") {
    const days = settlement.payment_days;
    if (days == null) return [t.direct];
    return [delivery.days_after == null ? t.directAfterAuction(days) : t.directWithin(days)];
  }
  const [paying, paid] = [t.buyersPay(settlement.payment_days), t.operatorPays(settlement.payout_days)];
  const rate = sharedTaxRate(auction);
  const tax = rate === undefined ? t.taxByProduct : !isZero(rate) && t.taxAdded(percentage(rate));
  const onFees = !isZero(settlement.commission_tax_rate) && t.commissionTax(percentage(settlement.commission_tax_rate));
  const joined = (...sentences: (string | false)[]) => sentences.filter(Boolean).join(" ");
  return [joined(onlySells ? paid : paying, tax), joined(onlySells ? paying : paid, t.ownRates, onFees)];
}
