import { answer, api } from "@/api/client";
import type { Schemas } from "@/api/types";
import { CheckboxField, FormDialog, LongTextField, NumberField, optionsOf, RadioField } from "@/forms";
import { currencySign, quantity } from "@/text/figures";
import { unitsName } from "@/text/units";
import { t } from "./messages";
import { standingQuantity } from "./quantities";

type Outcome = Schemas["Resolution"]["outcome"];

export function Resolve({ contract }: { contract: Schemas["ContractDetail"] }) {
  const params = { path: { contract_id: contract.id } };
  const isDirect = contract.settlement === "direct";
  return (
    <FormDialog
      label={t.resolve}
      submit={t.resolve}
      opener="primary"
      initial={{
        outcome: "stands" as Outcome,
        refund: "",
        quantity: "",
        delivered: contract.delivered_at !== null,
        paid: contract.settled_at !== null,
        note: "",
      }}
      read={({ outcome, refund, quantity: found, delivered, paid, note }, check) => {
        const isFound = outcome !== "cancelled" && found.trim() !== "";
        return {
          outcome,
          refund: outcome === "refunded" ? check.decimal("refund", refund, { positive: true }) : null,
          quantity: isFound ? check.decimal("quantity", found, { positive: true }) : null,
          delivered: delivered || isFound,
          paid: isDirect ? paid : null,
          note: check.text("note", note),
        };
      }}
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
              <NumberField
                label={t.arrivedQuantity}
                optional
                unit={unitsName(contract.unit)}
                hint={t.findingReprices(quantity(standingQuantity(contract), contract))}
                {...form.field("quantity")}
              />
              {!form.values.quantity.trim() && (
                <CheckboxField label={t.countsAsDelivered} {...form.field("delivered")} />
              )}
              {isDirect && <CheckboxField label={t.countsAsPaid} {...form.field("paid")} />}
            </>
          )}
          <LongTextField label={t.note} hint={t.noteSeen} {...form.field("note")} />
        </>
      )}
    </FormDialog>
  );
}
