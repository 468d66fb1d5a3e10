import { answer, api } from "@/api/client";
import type { Market } from "@/api/types";
import { FormDialog, NumberField } from "@/forms";
import { inPercent, typed } from "@/text/decimals";
import { figure } from "@/text/figures";
import { words } from "@/text/words";
import { Panel } from "@/ui";
import { t } from "./messages";

export default function CommissionPanel({ market }: { market: Market }) {
  const percent = inPercent(market.commission_rate);
  const params = { path: { market_id: market.id } };
  const change = (
    <FormDialog
      label={t.changeCommission}
      submit={words.save}
      initial={{ commission_rate: typed(percent) }}
      read={(values, check) => ({
        commission_rate: check.percent("commission_rate", values.commission_rate, { most: "50" }),
      })}
      send={(body) => answer(api.PATCH("/api/v1/markets/{market_id}", { params, body }))}
    >
      {(form) => (
        <NumberField label={t.kinds.commission} unit="%" hint={t.commissionFrom} {...form.field("commission_rate")} />
      )}
    </FormDialog>
  );
  return (
    <Panel title={t.kinds.commission} actions={change}>
      <p>{percent.eq("0") ? t.noCommission : t.commissionKept(figure(percent))}</p>
    </Panel>
  );
}
