/** Radio buttons and checkboxes, each a target that a thumb can hit. */
import { useId, type InputHTMLAttributes, type ReactNode } from "react";
import { Notes, type Labelled, type Option } from "./fields";
import type { Binding } from "./useForm";

function Choice({ label, hint, ...input }: Labelled & InputHTMLAttributes<HTMLInputElement>) {
  const id = useId();
  return (
    <label className="choice">
      <input {...input} aria-labelledby={id} aria-describedby={`${id}-hint`} />
      <span id={id}>{label}</span>
      {hint && (
        <span id={`${id}-hint`} className="hint">
          {hint}
        </span>
      )}
    </label>
  );
}

type GroupProps = Labelled & { error?: string; options: Option<string>[]; children: ReactNode };

function Group({ label, hint, error, options, children }: GroupProps) {
  const id = useId();
  const roomy = options.some((option) => option.hint || option.label.length > 20);
  return (
    <fieldset className="field" aria-describedby={id}>
      <legend>{label}</legend>
      <div className={roomy ? "choices" : "choices inline"}>{children}</div>
      <Notes id={id} hint={hint} error={error} />
    </fieldset>
  );
}

export function RadioField<Value extends string>(props: Labelled & Binding<Value> & { options: Option<Value>[] }) {
  const { name, value, onChange, options } = props;
  return (
    <Group {...props}>
      {options.map((option) => (
        <Choice
          key={option.value}
          {...option}
          type="radio"
          name={name}
          checked={option.value === value}
          onChange={() => onChange(option.value)}
        />
      ))}
    </Group>
  );
}

export function CheckboxesField<Value extends string>(
  props: Labelled & Binding<Value[]> & { options: Option<Value>[] },
) {
  const { name, value, onChange, options } = props;
  const toggle = (toggled: Value) =>
    onChange(options.map((option) => option.value).filter((each) => value.includes(each) !== (each === toggled)));
  return (
    <Group {...props}>
      {options.map((option) => (
        <Choice
          key={option.value}
          {...option}
          type="checkbox"
          name={name}
          checked={value.includes(option.value)}
          onChange={() => toggle(option.value)}
        />
      ))}
    </Group>
  );
}

export function CheckboxField({ label, hint, name, value, onChange, error }: Labelled & Binding<boolean>) {
  return (
    <div className="field">
      <Choice {...{ label, hint, name }} type="checkbox" checked={value} onChange={() => onChange(!value)} />
      <Notes id={useId()} error={error} />
    </div>
  );
}
