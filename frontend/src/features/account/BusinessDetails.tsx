import { useState } from "react";
import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { Form, useForm } from "@/forms";
import { DetailsFields, readDetails, typedDetails, type DetailsValues } from "@/forms/details";
import { percentage } from "@/text/figures";
import { words } from "@/text/words";
import { Notice } from "@/ui";
import { t } from "./messages";

export function BusinessDetails({ traderId }: { traderId: string }) {
  const params = { path: { trader_id: traderId } };
  const trader = useRead(["trader", traderId], () => answer(api.GET("/api/v1/traders/{trader_id}", { params })));
  const form = useForm(() => typedDetails(trader));
  const [saved, setSaved] = useState<DetailsValues>();
  return (
    <Form
      form={form}
      read={readDetails}
      send={(body) => answer(api.PATCH("/api/v1/traders/{trader_id}", { params, body }))}
      onDone={() => setSaved(form.values)}
      submit={t.saveDetails}
    >
      <p className="hint">{t.whoSeesDetails}</p>
      <DetailsFields form={form} bankHint={t.whoSeesAccount} />
      {trader.sales_tax_rate !== null && <p>{t.ownTaxRate(percentage(trader.sales_tax_rate))}</p>}
      {saved === form.values && <Notice tone="good">{words.saved}</Notice>}
    </Form>
  );
}
