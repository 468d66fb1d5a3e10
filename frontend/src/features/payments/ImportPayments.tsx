import { useState } from "react";
import { answer, api } from "@/api/client";
import { Download } from "@/features/sheets/Download";
import { Importer } from "@/features/sheets/Importer";
import { asBody, type SendSheet } from "@/features/sheets/importing";
import { optionsOf, SelectField } from "@/forms";
import { Notice, Page, useUrlParameter } from "@/ui";
import { useCurrencies } from "./currencies";
import { t } from "./messages";
import type { Direction } from "./recording";

export default function ImportPayments() {
  const practice = useUrlParameter("practice")[0] === "true";
  const currencies = useCurrencies();
  const [direction, setDirection] = useState<Direction | "">("");
  const [currency, setCurrency] = useState("");
  const back = { href: `/payments/recorded${practice ? "?practice=true" : ""}`, label: t.payments };
  const send: SendSheet = (content, hints) => {
    const query = { ...hints, practice, direction: direction || undefined, currency: currency || undefined };
    return answer(api.POST("/api/v1/payments/import", { params: { query }, ...asBody(content) }));
  };
  const inSheet = { value: "" as const, label: t.saidInSheet };
  return (
    <Page title={t.importPayments} parent={back}>
      {practice && <Notice tone="warning">{t.isPractice}</Notice>}
      <div className="card pair">
        <SelectField
          label={t.whichWay}
          name="direction"
          options={[inSheet, ...optionsOf(t.ways)]}
          value={direction}
          onChange={setDirection}
        />
        {currencies.length > 1 && (
          <SelectField
            label={t.currency}
            name="currency"
            options={[inSheet, ...currencies.map((value) => ({ value, label: value }))]}
            value={currency}
            onChange={setCurrency}
          />
        )}
      </div>
      <Importer defaults={direction + currency} send={send} confirm={t.recordThese} back={back}>
        <p>{t.sheetHolds}</p>
        <p className="hint">{t.nothingTwice}</p>
        <Download label={t.template} path="/templates/payments" />
      </Importer>
    </Page>
  );
}
