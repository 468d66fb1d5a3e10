import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import type { Trader } from "@/api/types";
import { readTaxRate, typedPercent } from "@/features/market-setup/percent";
import { FormDialog, NumberField, TextField } from "@/forms";
import { DetailsFields, readDetails, typedDetails } from "@/forms/details";
import { percentage } from "@/text/figures";
import { words } from "@/text/words";
import { Panel } from "@/ui";
import { DetailsFacts } from "./DetailsFacts";
import { t } from "./messages";

export function TraderDetails({ trader }: { trader: Trader }) {
  const rate = trader.sales_tax_rate;
  return (
    <Panel title={t.details} actions={useMe().role === "operator" && <Change trader={trader} />}>
      <DetailsFacts of={trader} />
      {rate != null && <p>{t.sellsAtRate(percentage(rate))}</p>}
    </Panel>
  );
}

function Change({ trader }: { trader: Trader }) {
  const params = { path: { trader_id: trader.id } };
  return (
    <FormDialog
      label={t.changeDetails}
      submit={words.save}
      initial={{ name: trader.name, ...typedDetails(trader), sales_tax_rate: typedPercent(trader.sales_tax_rate) }}
      read={(values, check) => ({
        name: check.text("name", values.name),
        ...readDetails(values),
        sales_tax_rate: readTaxRate("sales_tax_rate", values.sales_tax_rate, check) ?? null,
      })}
      send={(body) => answer(api.PATCH("/api/v1/traders/{trader_id}", { params, body }))}
    >
      {(form) => (
        <>
          <p className="muted">{t.papersKeep}</p>
          <TextField label={t.businessName} maxLength={100} {...form.field("name")} />
          <DetailsFields form={form} bankHint={t.traderBankHint} />
          <NumberField label={t.salesTax} hint={t.salesTaxHint} unit="%" optional {...form.field("sales_tax_rate")} />
        </>
      )}
    </FormDialog>
  );
}
