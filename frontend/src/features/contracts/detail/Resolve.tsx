import { answer, api } from "@/api/client";
import type { Schemas } from "@/api/types";
import { CheckboxField, FormDialog, LongTextField, NumberField, optionsOf, RadioField } from "@/forms";
import { currencySign } from "@/text/figures";
import { t } from "./messages";

type Outcome = Schemas["Resolution"]["outcome"];

export function Resolve({ contract }: { contract: Schemas["ContractDetail"] }) {
  const params = { path: { contract_id: contract.id } };
  return (
    <FormDialog
      label={t.resolve}
      submit={t.resolve}
      opener="primary"
      initial={{
        outcome: "stands" as Outcome,
        refund: "",
        delivered: contract.delivered_at !== null,
        paid: contract.settled_at !== null,
        note: "",
      }}
      read={({ refund, note, ...findings }, check) => ({
        ...findings,
        refund: findings.outcome === "refunded" ? check.decimal("refund", refund, { positive: true }) : null,
        note: check.text("note", note),
      })}
      send={(body) => answer(api.POST("/api/v1/contracts/{contract_id}/resolve", { params, body }))}
    >
      {(form) => (
        <>
          <RadioField label={t.outcome} options={optionsOf<Outcome>(t.outcomes)} {...form.field("outcome")} />
          {form.values.outcome === "refunded" && (
            <NumberField label={t.refund} unit={currencySign(contract)} {...form.field("refund")} />
          )}
          {form.values.outcome !== "cancelled" && (
            <>
              <CheckboxField label={t.countsAsDelivered} {...form.field("delivered")} />
              <CheckboxField label={t.countsAsPaid} {...form.field("paid")} />
            </>
          )}
          <LongTextField label={t.note} hint={t.noteSeen} {...form.field("note")} />
        </>
      )}
    </FormDialog>
  );
}
