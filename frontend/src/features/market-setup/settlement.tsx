/** Who pays whom, and by when. */
import type { Market } from "@/api/types";
import { CheckboxField, NumberField, optionsOf, RadioField, type Checks, type FormState } from "@/forms";
import { MOST_DAYS } from "./delivery";
import { t } from "./messages";
import { readTaxRate, typedPercent } from "./percent";

const USUAL_DAYS = { payment: 14, payout: 21 };

export function settlementDraft(market?: Market) {
  const operator = market?.settlement.kind === "operator" ? market.settlement : undefined;
  return {
    settlement: market?.settlement.kind ?? "direct",
    payment_days: String(market?.settlement.payment_days ?? ""),
    payout_days: String(operator?.payout_days ?? USUAL_DAYS.payout),
    commission_tax_rate: typedPercent(operator?.commission_tax_rate),
    refuse_overdue_bids: market?.refuse_overdue_bids ?? false,
  };
}

type SettlementDraft = ReturnType<typeof settlementDraft>;

/** The part of a market's body that these fields make. */
export function readSettlement(draft: SettlementDraft, check: Checks) {
  const days = (name: "payment_days" | "payout_days") => check.count(name, draft[name], 0, MOST_DAYS);
  const settlement =
    draft.settlement === "direct"
      ? { kind: draft.settlement, payment_days: draft.payment_days.trim() ? days("payment_days") : undefined }
      : {
          kind: draft.settlement,
          payment_days: days("payment_days"),
          payout_days: days("payout_days"),
          commission_tax_rate: readTaxRate("commission_tax_rate", draft.commission_tax_rate, check),
        };
  return { settlement, refuse_overdue_bids: draft.refuse_overdue_bids };
}

export function SettlementFields({ form }: { form: Pick<FormState<SettlementDraft>, "field" | "values" | "set"> }) {
  const { settlement, payment_days } = form.values;
  const choose = (kind: typeof settlement) =>
    form.set({ settlement: kind, payment_days: payment_days || (kind === "operator" ? `${USUAL_DAYS.payment}` : "") });
  const paymentDays = { label: t.paymentDays, unit: t.days, ...form.field("payment_days") };
  return (
    <>
      <RadioField
        label={t.whoPays}
        options={optionsOf(t.settlements)}
        {...form.field("settlement")}
        onChange={choose}
      />
      {settlement === "direct" ? (
        <NumberField {...paymentDays} hint={t.fromDelivery} optional />
      ) : (
        <>
          <div className="pair">
            <NumberField {...paymentDays} hint={t.fromInvoice} />
            <NumberField label={t.payoutDays} hint={t.fromAccountSale} unit={t.days} {...form.field("payout_days")} />
          </div>
          <NumberField label={t.commissionTax} unit="%" optional {...form.field("commission_tax_rate")} />
        </>
      )}
      <CheckboxField label={t.refuseOverdue} hint={t.refuseOverdueHint} {...form.field("refuse_overdue_bids")} />
    </>
  );
}
