import { useId } from "react";
import { forCommodity, type Commodity } from "@/api/commodities";
import type { Market } from "@/api/types";
import { deliveryDraft, DeliveryFields, readDelivery } from "@/features/market-setup/delivery";
import { readTaxRate, typedPercent } from "@/features/market-setup/percent";
import { readRules, rulesDraft, RulesFields, type RulesDraft } from "@/features/market-setup/rules";
import { readUnit, unitDraft, UnitFields } from "@/features/market-setup/unit";
import type { Format } from "@/formats/format";
import { CheckboxField, Checks, DialogButton, Form, NumberField, TextField, useForm, type FormState } from "@/forms";
import { words } from "@/text/words";
import { Boundary, Button } from "@/ui";
import { t } from "./messages";
import { newId, saveProduct } from "./saving";

interface Props {
  market: Market;
  format?: Format;
  product?: Commodity;
}

/** Adds a product or, given one, changes it. */
export function ProductDialog(props: Props) {
  const { product } = props;
  return (
    <DialogButton label={product ? words.change : t.add} title={product?.name} opener={product ? "quiet" : "primary"}>
      {(close) => <ProductForm {...props} close={close} />}
    </DialogButton>
  );
}

function ProductForm({ market, format, product, close }: Props & { close: () => void }) {
  const groupsId = useId();
  const before = product ? forCommodity(market, product.id) : market;
  const form = useForm(() => ({
    ...(format && rulesDraft(format, before)),
    accept_deficit: format?.rules.allowsDeficit?.(before.rules) ?? false,
    name: product?.name ?? "",
    ...unitDraft(before.unit),
    group: product?.group ?? "",
    tax_rate: typedPercent(product?.tax_rate),
    hasOwnDelivery: Object.keys(product?.delivery ?? {}).length > 0,
    ...deliveryDraft(product?.delivery),
    hasOwnRules: Object.keys(product?.rules ?? {}).length > 0,
  }));
  const rulesForm = form as FormState<object> as FormState<RulesDraft>;
  const groups = new Set(market.commodities.flatMap(({ group }) => group ?? []));

  function read(draft: typeof form.values, check: Checks): Commodity {
    const name = check.text("name", draft.name);
    const kept = product?.rules ?? {};
    return {
      id: product?.id ?? newId(name, market),
      name,
      unit: readUnit(draft, check),
      group: draft.group.trim() || null,
      active: product?.active ?? true,
      tax_rate: readTaxRate("tax_rate", draft.tax_rate, check),
      delivery: draft.hasOwnDelivery ? readDelivery(draft, check) : undefined,
      rules: !draft.hasOwnRules ? {} : format ? ownRules(market, format, before, kept, rulesForm.values, check) : kept,
    };
  }

  return (
    <Form
      form={form}
      read={read}
      send={(body) => saveProduct(market, body, form.values.accept_deficit)}
      onDone={close}
      submit={words.save}
      buttons={<Button onClick={close}>{words.goBack}</Button>}
    >
      <TextField label={words.name} hint={t.nameHint} maxLength={100} {...form.field("name")} />
      <UnitFields form={form} hint={t.unitHint} />
      {!format?.rules.oneProduct && (
        <TextField
          label={t.group}
          hint={t.groupHint}
          list={groupsId}
          maxLength={100}
          optional
          {...form.field("group")}
        />
      )}
      <datalist id={groupsId}>
        {[...groups].map((group) => (
          <option key={group}>{group}</option>
        ))}
      </datalist>
      <NumberField label={t.taxRate} hint={t.taxRateHint} unit="%" optional {...form.field("tax_rate")} />
      {(!format?.rules.oneProduct || product?.delivery) && (
        <CheckboxField label={t.hasOwnDelivery} hint={t.ownDeliveryHint} {...form.field("hasOwnDelivery")} />
      )}
      {form.values.hasOwnDelivery && <DeliveryFields form={form} />}
      {format && !format.rules.oneProduct && (
        <CheckboxField label={t.hasOwnRules} hint={t.ownRulesHint} {...form.field("hasOwnRules")} />
      )}
      {format && form.values.hasOwnRules && (
        <Boundary>
          <RulesFields
            name={market.rules.format}
            format={format}
            form={rulesForm}
            goods={{ currency: market.currency, unit: readUnit(form.values, new Checks()) }}
            market={before}
            stepsFirst
          />
        </Boundary>
      )}
    </Form>
  );
}

/** A rule that is set back to the market's follows the market again. One that was not touched stays as it is. */
function ownRules(
  market: Market,
  format: Format,
  before: Market,
  kept: Commodity["rules"],
  draft: RulesDraft,
  check: Checks,
) {
  const read = (values: RulesDraft, checks = new Checks()): Commodity["rules"] =>
    readRules(market.rules.format, format, values, checks, market).rules;
  const [chosen, former, shared] = [
    read(draft, check),
    read(rulesDraft(format, before)),
    read(rulesDraft(format, market)),
  ];
  const own = { ...kept };
  for (const [name, value] of Object.entries(chosen)) {
    if (JSON.stringify(value) === JSON.stringify(former[name])) continue;
    if (JSON.stringify(value) === JSON.stringify(shared[name])) delete own[name];
    else own[name] = value;
  }
  return own;
}
