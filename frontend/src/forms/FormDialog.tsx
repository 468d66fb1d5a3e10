import { useState, type ReactNode } from "react";
import { words } from "@/text/words";
import { Button, Dialog, type ButtonKind } from "@/ui";
import { Form, type FormProps } from "./Form";
import { useForm } from "./useForm";

interface Opener {
  /** The text of the button that opens the dialog. */
  label: string;
  title?: string;
  opener?: ButtonKind;
}

/** A button that opens a dialog. What is inside exists only while it is open. `hidden` hides just the button. */
export function DialogButton({
  label,
  title,
  opener,
  hidden,
  children,
}: Opener & { hidden?: boolean; children: (close: () => void) => ReactNode }) {
  const [open, setOpen] = useState(false);
  const close = () => setOpen(false);
  return (
    <>
      {!hidden && (
        <Button kind={opener} aria-haspopup="dialog" onClick={() => setOpen(true)}>
          {label}
        </Button>
      )}
      {open && (
        <Dialog title={title ?? label} onClose={close}>
          {children(close)}
        </Dialog>
      )}
    </>
  );
}

type Inside<Values, Body, Answer> = Omit<FormProps<Values, Body, Answer>, "form" | "children" | "buttons"> & {
  initial: Values | (() => Values);
  draftKey?: string;
  children: (form: FormProps<Values, Body, Answer>["form"]) => ReactNode;
  /** Shown in place of the form once it is sent, such as a key that is shown once. Without it the dialog closes. */
  outcome?: (answer: Answer) => ReactNode;
};

/** A button that opens a form. */
export function FormDialog<Values extends object, Body, Answer>(props: Opener & Inside<Values, Body, Answer>) {
  return <DialogButton {...props}>{(close) => <DialogForm {...props} close={close} />}</DialogButton>;
}

function DialogForm<Values extends object, Body, Answer>(props: Inside<Values, Body, Answer> & { close: () => void }) {
  const { initial, draftKey, children, outcome, onDone, close, ...rest } = props;
  const form = useForm(initial, draftKey);
  const [shown, setShown] = useState<ReactNode>();

  function finish(answer: Answer) {
    form.reset();
    if (outcome) setShown(outcome(answer));
    else close();
    onDone?.(answer);
  }

  if (shown) {
    return (
      <>
        {shown}
        <div className="row buttons">
          <Button onClick={close}>{words.close}</Button>
        </div>
      </>
    );
  }
  return (
    <Form {...rest} form={form} onDone={finish} buttons={<Button onClick={close}>{words.goBack}</Button>}>
      {children(form)}
    </Form>
  );
}

interface ConfirmProps extends Opener {
  submit?: string;
  send: () => Promise<unknown>;
  onDone?: () => void;
  /** What will happen. */
  children: ReactNode;
}

/** A button that asks before it does something final. */
export function Confirm({ submit, children, ...rest }: ConfirmProps) {
  return (
    <FormDialog {...rest} initial={{}} read={() => undefined} submit={submit ?? rest.label} kind="danger">
      {() => <p>{children}</p>}
    </FormDialog>
  );
}
