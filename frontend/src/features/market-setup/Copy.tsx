import { useLocation } from "wouter";
import { answer, api } from "@/api/client";
import { hasSeveral } from "@/api/commodities";
import type { Market } from "@/api/types";
import { CheckboxField, FormDialog, TextField } from "@/forms";
import { words } from "@/text/words";
import { Notice } from "@/ui";
import { t } from "./messages";
import { readUnit, unitDraft, UnitFields } from "./unit";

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
        ...(!hasSeveral(market) && {
          commodity: check.text("commodity", draft.commodity),
          unit: readUnit(draft, check),
        }),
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
          {hasSeveral(market) ? (
            <p>{t.copiesProducts}</p>
          ) : (
            <>
              <TextField label={t.commodity} hint={t.copyCommodityHint} maxLength={100} {...form.field("commodity")} />
              <UnitFields form={form} />
            </>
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
