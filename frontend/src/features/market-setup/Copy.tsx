import { useLocation } from "wouter";
import { answer, api } from "@/api/client";
import type { Market } from "@/api/types";
import { CheckboxField, FormDialog, SelectField, TextField } from "@/forms";
import { words } from "@/text/words";
import { Notice } from "@/ui";
import { OTHER_UNIT, readUnit, unitDraft, UNITS } from "./goods";
import { t } from "./messages";

export function Copy({ market }: { market: Market }) {
  const [, navigate] = useLocation();
  const { commodity, practice } = market;
  const original = unitDraft(market.unit);
  return (
    <FormDialog
      label={t.copy}
      submit={t.copy}
      initial={{ name: t.copyName(market.name), commodity, ...original, practice }}
      read={(draft, check) => ({
        name: check.text("name", draft.name),
        commodity: check.text("commodity", draft.commodity),
        unit: readUnit(draft, check),
        practice: draft.practice,
      })}
      send={(body) =>
        answer(api.POST("/api/v1/markets/{market_id}/copy", { params: { path: { market_id: market.id } }, body }))
      }
      onDone={(copy) => navigate(`/markets/${copy.id}`)}
    >
      {(form) => (
        <>
          <TextField label={words.name} maxLength={100} {...form.field("name")} />
          <TextField label={t.commodity} hint={t.copyCommodityHint} maxLength={100} {...form.field("commodity")} />
          <SelectField label={t.unit} options={UNITS} {...form.field("unit")} />
          {form.values.unit === OTHER_UNIT && (
            <TextField label={t.unitName} maxLength={100} {...form.field("otherUnit")} />
          )}
          {(form.values.unit !== original.unit || form.values.otherUnit !== original.otherUnit) && (
            <Notice tone="warning">{t.notConverted}</Notice>
          )}
          <CheckboxField label={t.practice} hint={t.practiceHint} {...form.field("practice")} />
        </>
      )}
    </FormDialog>
  );
}
