import { useRef, useState, type ReactNode, type SubmitEvent } from "react";
import { useAction } from "@/api/cache";
import { Refusal } from "@/api/client";
import { errorText } from "@/text/wording";
import { Button, Notice, type ButtonKind } from "@/ui";
import { Checks, type Errors } from "./checks";
import type { FormState } from "./useForm";

export interface FormProps<Values, Body, Answer> {
  form: FormState<Values>;
  /** From what was typed to the request's body. Nothing is sent if a check fails. */
  read: (values: Values, check: Checks) => Body;
  send: (body: Body) => Promise<Answer>;
  onDone?: (answer: Answer) => void;
  submit: string;
  kind?: ButtonKind;
  /** More buttons, beside the one that submits. */
  buttons?: ReactNode;
  /** Words for a failure that belongs to no field. */
  explain?: (error: unknown) => string;
  children?: ReactNode;
}

/** Checks, sends once however often it is pressed, and shows each error beside its field. */
export function Form<Values, Body, Answer>(props: FormProps<Values, Body, Answer>) {
  const { form, read, send, onDone, submit, kind = "primary", buttons, explain = errorText, children } = props;
  const action = useAction(send);
  const sending = useRef(false);
  const [failure, setFailure] = useState<string>();

  function show(element: HTMLFormElement, errors: Errors) {
    form.setErrors(errors);
    const inputs = [...element.querySelectorAll<HTMLInputElement>("[name]")].filter((input) => input.name in errors);
    inputs[0]?.closest("details")?.setAttribute("open", "");
    inputs[0]?.focus();
    setFailure(inputs.length ? undefined : Object.values(errors)[0]);
  }

  async function onSubmit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    event.stopPropagation();
    if (sending.current) return;
    const element = event.currentTarget;
    const check = new Checks();
    const body = read(form.values, check);
    show(element, check.errors);
    if (!check.passed) return;
    sending.current = true;
    try {
      const answer = await action.mutateAsync(body);
      onDone?.(answer);
    } catch (error) {
      const name = error instanceof Refusal ? inputAtFault(element, error.problem.field) : undefined;
      if (name) show(element, { [name]: errorText(error) });
      else setFailure(explain(error));
    } finally {
      sending.current = false;
    }
  }

  return (
    <form className="stack" noValidate onSubmit={onSubmit}>
      {children}
      {failure && <Notice tone="bad">{failure}</Notice>}
      <div className="row buttons">
        <Button type="submit" kind={kind} busy={action.isPending}>
          {submit}
        </Button>
        {buttons}
      </div>
    </form>
  );
}

/** A refusal of `rules.price_tick` belongs to the input of that name, or else to `price_tick`. */
function inputAtFault(element: HTMLFormElement, field: string | null): string | undefined {
  const names = field ? [field, field.replace(/^\w+\./, "")] : [];
  return names.find((name) => element.elements.namedItem(name));
}
