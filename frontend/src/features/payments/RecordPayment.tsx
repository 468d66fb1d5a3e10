import { useQuery } from "@tanstack/react-query";
import { answer, api } from "@/api/client";
import { useTraders } from "@/api/reads";
import {
  DialogButton,
  Form,
  NumberField,
  optionsOf,
  RadioField,
  SelectField,
  TextField,
  useForm,
  type Binding,
} from "@/forms";
import { newId } from "@/forms/ids";
import { typed } from "@/text/decimals";
import { currencySign, money } from "@/text/figures";
import { words } from "@/text/words";
import { Button, Notice, type ButtonKind } from "@/ui";
import { useCurrencies } from "./currencies";
import { t } from "./messages";
import { leftOn, readUnpaid } from "./papers";
import { explainFailure, today, type Direction } from "./recording";

interface Props {
  practice: boolean;
  /** Without one, the form asks. */
  trader?: { id: string; name: string | null };
  /** What the form starts from. */
  likely?: { currency: string; direction: Direction; amount: string; invoice_id?: string };
  label?: string;
  opener?: ButtonKind;
}

export function RecordPayment({ label = t.recordOne, opener, ...props }: Props) {
  const title = props.trader?.name ? t.paymentOf(props.trader.name) : t.recordOne;
  return (
    <DialogButton {...{ label, title, opener }}>{(close) => <PaymentForm {...props} close={close} />}</DialogButton>
  );
}

function PaymentForm({ practice, trader, likely, close }: Props & { close: () => void }) {
  const currencies = useCurrencies();
  const form = useForm(() => ({
    id: newId(),
    trader_id: trader?.id ?? "",
    direction: likely?.direction ?? "in",
    currency: likely?.currency ?? (currencies.length === 1 ? currencies[0]! : ""),
    amount: typed(likely?.amount),
    paid_on: today(),
    invoice_id: likely?.invoice_id ?? "",
    reference: "",
  }));
  const { trader_id, direction, currency } = form.values;
  const { data: unpaid = [] } = useQuery({
    queryKey: ["unpaid papers", { trader_id }],
    queryFn: () => readUnpaid({ trader_id }),
    enabled: Boolean(trader_id),
  });
  const papers = unpaid
    .filter((each) => each.practice === practice && each.currency === currency && leftOn(each).direction === direction)
    .map((each) => ({ value: each.id, label: t.leftOn(each.number, money(leftOn(each).amount, each)) }));
  // A paper that was chosen for another account must not go with this one.
  const ofAccount = <Name extends "trader_id" | "direction" | "currency">(name: Name) => ({
    ...form.field(name),
    onChange: (value: string) => form.set({ [name]: value, invoice_id: "" }),
  });
  const isForOnePaper = Boolean(likely?.invoice_id);
  return (
    <Form
      form={form}
      read={(values, check) => ({
        ...values,
        trader_id: check.text("trader_id", trader_id),
        currency: check.text("currency", currency),
        amount: check.decimal("amount", values.amount, { positive: true }),
        paid_on: check.text("paid_on", values.paid_on),
        invoice_id: values.invoice_id || null,
        reference: values.reference.trim() || null,
        practice,
      })}
      send={({ id, ...body }) =>
        answer(api.PUT("/api/v1/payments/{payment_id}", { params: { path: { payment_id: id } }, body }))
      }
      onDone={close}
      explain={explainFailure}
      submit={t.recordIt}
      buttons={<Button onClick={close}>{words.goBack}</Button>}
    >
      {practice && <Notice tone="warning">{t.isPractice}</Notice>}
      {!trader && <TraderField {...ofAccount("trader_id")} />}
      {!isForOnePaper && <RadioField label={t.whichWay} options={optionsOf(t.ways)} {...ofAccount("direction")} />}
      {!isForOnePaper && currencies.length !== 1 && (
        <SelectField
          label={t.currency}
          options={currencies.map((value) => ({ value, label: value }))}
          {...ofAccount("currency")}
        />
      )}
      <NumberField
        label={words.amount}
        hint={t.amountHints[direction]}
        unit={currency && currencySign({ currency })}
        {...form.field("amount")}
      />
      <TextField type="date" label={t.paidOn} max="9999-12-31" {...form.field("paid_on")} />
      {!isForOnePaper && papers.length > 0 && (
        <SelectField
          label={t.forPaper}
          options={[{ value: "", label: t.oldestFirst }, ...papers]}
          {...form.field("invoice_id")}
        />
      )}
      <TextField label={t.reference} hint={t.referenceHint} maxLength={200} optional {...form.field("reference")} />
    </Form>
  );
}

function TraderField(binding: Binding<string>) {
  const options = useTraders().map(({ id, name }) => ({ value: id, label: name }));
  return <SelectField label={words.trader} options={options} {...binding} />;
}
