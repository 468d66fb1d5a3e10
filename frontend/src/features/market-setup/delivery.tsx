/** Where and when goods are delivered: a market's terms, or those in which one product differs. */
import type { Schemas } from "@/api/types";
import { LongTextField, NumberField, TextField, type Checks, type FormState } from "@/forms";
import { t } from "./messages";
import { readPercent, typedPercent } from "./percent";

export const MOST_DAYS = 365;

export function deliveryDraft(terms?: Schemas["CommodityDelivery-Output"] | null) {
  return {
    place: terms?.place ?? "",
    days_after: String(terms?.days_after ?? ""),
    from: terms?.from ?? "",
    until: terms?.until ?? "",
    terms: terms?.terms ?? "",
    tolerance: typedPercent(terms?.tolerance),
  };
}

type DeliveryDraft = ReturnType<typeof deliveryDraft>;

/** What is empty is left out. */
export function readDelivery(draft: DeliveryDraft, check: Checks) {
  return {
    place: draft.place.trim() || undefined,
    days_after: draft.days_after.trim() ? check.count("days_after", draft.days_after, 0, MOST_DAYS) : undefined,
    from: draft.from || undefined,
    until: draft.until || undefined,
    terms: draft.terms.trim() || undefined,
    tolerance: readPercent("tolerance", draft.tolerance, check),
  };
}

export function DeliveryFields({ form }: { form: Pick<FormState<DeliveryDraft>, "field"> }) {
  return (
    <>
      <TextField label={t.place} maxLength={200} optional {...form.field("place")} />
      <NumberField label={t.daysAfter} hint={t.daysAfterHint} unit={t.days} optional {...form.field("days_after")} />
      <div className="pair">
        <TextField label={t.deliveryFrom} type="time" optional {...form.field("from")} />
        <TextField label={t.deliveryUntil} type="time" optional {...form.field("until")} />
      </div>
      <NumberField label={t.tolerance} hint={t.toleranceHint} unit="%" optional {...form.field("tolerance")} />
      <LongTextField label={t.otherTerms} hint={t.otherTermsHint} optional {...form.field("terms")} />
    </>
  );
}
