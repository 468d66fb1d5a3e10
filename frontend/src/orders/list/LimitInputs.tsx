import type { KeyboardEvent } from "react";
import type { OrderSetting } from "@/formats/format";
import { NumberField, type Binding, type FormState } from "@/forms";
import { currencySign } from "@/text/figures";
import { unitName, unitsName } from "@/text/units";
import { words } from "@/text/words";
import { t } from "./messages";
import type { LimitDraft } from "./rows";

/** Enter goes on to the next number, as in a spreadsheet. Only the button sends. */
function goToNext(event: KeyboardEvent<HTMLInputElement>) {
  if (event.key !== "Enter") return;
  const list = event.currentTarget.closest(".order-list")!;
  const inputs = [...list.querySelectorAll<HTMLInputElement>("li:not([hidden]) input[enterkeyhint]")];
  inputs[inputs.indexOf(event.currentTarget) + 1]?.focus();
}

const IN_A_LIST = { enterKeyHint: "next", onKeyDown: goToNext } as const;

export function PriceInput({ setting: { market, side }, ...field }: Binding<string> & { setting: OrderSetting }) {
  const label = t.pricePer[side](unitName(market.unit));
  return <NumberField label={label} unit={currencySign(market)} {...IN_A_LIST} {...field} />;
}

/** A quantity and a price, side by side even on a phone. */
export function LimitInputs({ setting, form }: { setting: OrderSetting; form: FormState<LimitDraft> }) {
  return (
    <div className="abreast">
      <NumberField
        label={`${words.quantity} (${unitsName(setting.market.unit)})`}
        {...IN_A_LIST}
        {...form.field("quantity")}
      />
      <PriceInput setting={setting} {...form.field("price")} />
    </div>
  );
}
