/** The wizard's first step: what is traded. */
import type { Format } from "@/formats/format";
import { RadioField, SelectField, TextField, type Checks, type FormState } from "@/forms";
import { locale } from "@/text/language";
import { unitName, USUAL_UNITS } from "@/text/units";
import { words } from "@/text/words";
import { t } from "./messages";

export const OTHER_UNIT = "other";

export const BLANK_GOODS = { commodity: "", name: "", unit: "crate", otherUnit: "", currency: "EUR" };

export type GoodsDraft = typeof BLANK_GOODS & { format: string };

export function readGoods(draft: GoodsDraft, check: Checks) {
  return {
    commodity: check.text("commodity", draft.commodity),
    name: check.text("name", draft.name),
    unit: readUnit(draft, check),
    currency: draft.currency,
  };
}

type UnitDraft = Pick<GoodsDraft, "unit" | "otherUnit">;

export function unitDraft(unit: string): UnitDraft {
  return USUAL_UNITS.includes(unit) ? { unit, otherUnit: "" } : { unit: OTHER_UNIT, otherUnit: unit };
}

export function readUnit(draft: UnitDraft, check: Checks): string {
  return draft.unit === OTHER_UNIT ? check.text("otherUnit", draft.otherUnit) : draft.unit;
}

export const UNITS = [
  ...USUAL_UNITS.map((value) => ({ value, label: unitName(value) })),
  { value: OTHER_UNIT, label: t.otherUnit },
];

const currencyNames = new Intl.DisplayNames(locale, { type: "currency" });
const CURRENCIES = Intl.supportedValuesOf("currency").map((value) => ({
  value,
  label: `${value} · ${currencyNames.of(value)}`,
}));

export function GoodsFields({ form, formats }: { form: FormState<GoodsDraft>; formats: [string, Format][] }) {
  const kinds = formats.map(([value, { suits }]) => ({ value, label: suits.label, hint: suits.hint }));
  return (
    <>
      <TextField label={t.commodity} hint={t.commodityHint} maxLength={100} {...form.field("commodity")} />
      <RadioField label={t.kind} options={kinds} {...form.field("format")} />
      <div className="pair">
        <SelectField label={t.unit} options={UNITS} {...form.field("unit")} />
        <SelectField label={t.currency} options={CURRENCIES} {...form.field("currency")} />
      </div>
      {form.values.unit === OTHER_UNIT && <TextField label={t.unitName} maxLength={100} {...form.field("otherUnit")} />}
      <TextField label={words.name} hint={t.nameHint} maxLength={100} {...form.field("name")} />
    </>
  );
}
