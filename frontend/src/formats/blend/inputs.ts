import type { Binding, FormState } from "@/forms";
import { Big, typed } from "@/text/decimals";
import { figure } from "@/text/figures";
import type { Checks } from "@/forms";

/** For an input whose value lies deeper in the draft than `form.field` reaches. `name` is its path in the request. */
export function deepField<Value>(
  form: Pick<FormState<object>, "errors">,
  name: string,
  value: Value,
  onChange: (value: Value) => void,
): Binding<Value> {
  return { name, value, onChange, error: form.errors[name] };
}

/** People type percentages, and the API takes shares. */
export function readPercent(check: Checks, name: string, text: string, least = "0", most = "100"): string {
  return Big(check.decimal(name, text, { step: "0.01", least, most }))
    .div("100")
    .toFixed();
}

export const typedPercent = (share: string) => typed(Big(share).times("100"));
export const percent = (share: string) => `${figure(Big(share).times("100"))}%`;
