/** The unit by which a product is sold: a usual one, or any other. */
import { SelectField, TextField, type Checks, type FormState } from "@/forms";
import { unitName, USUAL_UNITS } from "@/text/units";
import { t } from "./messages";

const OTHER_UNIT = "other";

const UNITS = [
  ...USUAL_UNITS.map((value) => ({ value, label: unitName(value) })),
  { value: OTHER_UNIT, label: t.otherUnit },
];

export interface UnitDraft {
  unit: string;
  otherUnit: string;
}

export function unitDraft(unit: string): UnitDraft {
  return USUAL_UNITS.includes(unit) ? { unit, otherUnit: "" } : { unit: OTHER_UNIT, otherUnit: unit };
}

export function readUnit(draft: UnitDraft, check: Checks): string {
  return draft.unit === OTHER_UNIT ? check.text("otherUnit", draft.otherUnit) : draft.unit;
}

export function UnitFields({ form, hint }: { form: Pick<FormState<UnitDraft>, "values" | "field">; hint?: string }) {
  return (
    <div className="stack">
      <SelectField label={t.unit} hint={hint} options={UNITS} {...form.field("unit")} />
      {form.values.unit === OTHER_UNIT && <TextField label={t.unitName} maxLength={100} {...form.field("otherUnit")} />}
    </div>
  );
}
