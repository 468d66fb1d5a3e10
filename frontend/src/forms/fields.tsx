/** Inputs with their label, hint and error. Each takes the spread of `form.field(name)`. */
import { useId, type InputHTMLAttributes, type ReactNode } from "react";
import { userZone, zoneName } from "@/text/times";
import { words } from "@/text/words";
import { t } from "./messages";
import type { Binding } from "./useForm";

export interface Labelled {
  label: string;
  hint?: ReactNode;
  optional?: boolean;
}

interface Wiring {
  id: string;
  name: string;
  "aria-invalid": boolean;
  "aria-describedby": string;
}

type FieldProps = Labelled & { name: string; error?: string; children: (wiring: Wiring) => ReactNode };

/** The frame for an input of your own. */
export function Field({ label, hint, optional, name, error, children }: FieldProps) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>
        {label}
        {optional && <span className="muted"> ({words.optional})</span>}
      </label>
      {children({ id, name, "aria-invalid": Boolean(error), "aria-describedby": `${id}-unit ${id}-notes` })}
      <Notes id={`${id}-notes`} hint={hint} error={error} />
    </div>
  );
}

export function Notes({ id, hint, error }: { id: string; hint?: ReactNode; error?: string }) {
  return (
    <div id={id} className="notes">
      {error && (
        <p className="error" role="alert">
          {error}
        </p>
      )}
      {hint && <p className="hint">{hint}</p>}
    </div>
  );
}

type TextProps = Labelled &
  Binding<string> &
  Omit<InputHTMLAttributes<HTMLInputElement>, keyof Binding<string>> & { unit?: string };

export function TextField({ label, hint, optional, name, error, onChange, unit, ...input }: TextProps) {
  return (
    <Field {...{ label, hint, optional, name, error }}>
      {(wiring) => (
        <div className="input">
          <input autoComplete="off" {...input} {...wiring} onChange={(event) => onChange(event.target.value)} />
          {unit && <span id={`${wiring.id}-unit`}>{unit}</span>}
        </div>
      )}
    </Field>
  );
}

/** Text, not `type="number"`, which drops or misreads a comma depending on the browser. */
export function NumberField(props: TextProps) {
  return <TextField inputMode="decimal" maxLength={32} {...props} />;
}

export function TimeField(props: TextProps) {
  return <TextField type="datetime-local" hint={t.inZone(zoneName(userZone))} {...props} />;
}

export function LongTextField({ value, onChange, ...field }: Labelled & Binding<string>) {
  return (
    <Field {...field}>
      {(wiring) => (
        <textarea
          {...wiring}
          rows={3}
          maxLength={2000}
          value={value}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
    </Field>
  );
}

export interface Option<Value> {
  value: Value;
  label: string;
  hint?: ReactNode;
}

export function SelectField<Value extends string>(props: Labelled & Binding<Value> & { options: Option<Value>[] }) {
  const { value, onChange, options, ...field } = props;
  return (
    <Field {...field}>
      {(wiring) => (
        <select {...wiring} value={value} onChange={(event) => onChange(event.target.value as Value)}>
          {!options.some((option) => option.value === value) && <option value={value}>{value || words.choose}</option>}
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** The options for a catalogue's `{ value: "Label" }` or `{ value: { label, hint } }`. */
export function optionsOf<Value extends string>(
  labels: Record<Value, string | Omit<Option<Value>, "value">>,
): Option<Value>[] {
  return (Object.keys(labels) as Value[]).map((value) => {
    const label: string | Omit<Option<Value>, "value"> = labels[value];
    return typeof label === "string" ? { value, label } : { value, ...label };
  });
}
