import { useState } from "react";
import type { Errors } from "./checks";
import { forgetDraft, useDraft } from "./drafts";

export interface Binding<Value> {
  /** The field's path in the request, so that a refusal is shown beside it. */
  name: string;
  value: Value;
  onChange: (value: Value) => void;
  error?: string;
}

export interface FormState<Values> {
  values: Values;
  errors: Errors;
  set(changes: Partial<Values>): void;
  setErrors(errors: Errors): void;
  /** To spread on an input: `<TextField label="…" {...form.field("name")} />`. */
  field<Name extends keyof Values & string>(name: Name): Binding<Values[Name]>;
  reset(): void;
}

/** A form's values, as typed. With a `draftKey` they survive a reload, so give none for a password. */
export function useForm<Values extends object>(initial: Values | (() => Values), draftKey?: string): FormState<Values> {
  const [values, setValues] = useDraft(draftKey, initial);
  const [errors, setErrors] = useState<Errors>({});

  function set(changes: Partial<Values>) {
    setValues((before) => ({ ...before, ...changes }));
    const untouched = ([path]: [string, unknown]) => !(path.split(/[.[]/)[0]! in changes);
    setErrors((before) => Object.fromEntries(Object.entries(before).filter(untouched)));
  }

  return {
    values,
    errors,
    set,
    setErrors,
    field: (name) => ({
      name,
      value: values[name],
      error: errors[name],
      onChange: (value) => set({ [name]: value } as unknown as Partial<Values>),
    }),
    reset() {
      if (draftKey) forgetDraft(draftKey);
      setValues(initial);
      setErrors({});
    },
  };
}
