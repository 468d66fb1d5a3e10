import type { Binding, Checks, FormState } from "@/forms";
import { inPercent, typed } from "@/text/decimals";
import { figure } from "@/text/figures";

/** For an input whose value lies deeper in the draft than `form.field` reaches. `name` is its path in the request. */
export function deepField<Value>(
  form: Pick<FormState<object>, "errors">,
  name: string,
  value: Value,
  onChange: (value: Value) => void,
): Binding<Value> {
  return { name, value, onChange, error: form.errors[name] };
}

/** A blend market takes shares to four decimals. */
export function readPercent(check: Checks, name: string, text: string, least = "0", most = "100"): string {
  return check.percent(name, text, { step: "0.01", least, most });
}

export const typedPercent = (share: string) => typed(inPercent(share));
export const percent = (share: string) => `${figure(inPercent(share))}%`;
