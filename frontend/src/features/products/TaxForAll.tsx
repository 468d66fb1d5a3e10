import type { Market } from "@/api/types";
import { readTaxRate } from "@/features/market-setup/percent";
import { FormDialog, NumberField } from "@/forms";
import { words } from "@/text/words";
import { t } from "./messages";
import { saveProduct } from "./saving";

export function TaxForAll({ market }: { market: Market }) {
  async function save(tax_rate: string | undefined) {
    for (const product of market.commodities) {
      if (product.tax_rate !== tax_rate) await saveProduct(market, { ...product, tax_rate });
    }
  }
  return (
    <FormDialog
      label={t.taxForAll}
      submit={words.save}
      initial={{ tax_rate: "" }}
      read={({ tax_rate }, check) => readTaxRate("tax_rate", check.text("tax_rate", tax_rate), check)}
      send={save}
    >
      {(form) => <NumberField label={t.taxRate} hint={t.taxForAllHint} unit="%" {...form.field("tax_rate")} />}
    </FormDialog>
  );
}
