/** The wizard's first step: what is traded. */
import { Refusal } from "@/api/client";
import { MAIN, sharedUnit } from "@/api/commodities";
import { problemOf } from "@/features/sheets/importing";
import type { Format, Goods } from "@/formats/format";
import { Checks, Form, optionsOf, RadioField, SelectField, TextField, type FormState } from "@/forms";
import { locale } from "@/text/language";
import { words } from "@/text/words";
import { readList, type Listed } from "./listing";
import { t } from "./messages";
import { ProductList } from "./ProductList";
import { readUnit, UnitFields } from "./unit";

export const BLANK_GOODS = {
  count: "one" as keyof typeof t.counts,
  commodity: "",
  list: "",
  /** What the server made of a list, with the unit that was chosen then. */
  understood: { list: "", unit: "", products: [] as Listed[] },
  name: "",
  unit: "crate",
  otherUnit: "",
  currency: "EUR",
};

export type GoodsDraft = typeof BLANK_GOODS & { format: string };

/** The part of a market's body that this step makes. */
export function readGoods(draft: GoodsDraft, check: Checks) {
  const market = { name: check.text("name", draft.name), currency: draft.currency };
  const unit = readUnit(draft, check);
  if (draft.count === "one") return { ...market, commodity: check.text("commodity", draft.commodity), unit };
  check.text("list", draft.list);
  return { ...market, commodities: draft.understood.products };
}

/** With a tax rate for each product that has none. Only a listed product can have one, so a lone one is then listed. */
export function taxed(chosen: ReturnType<typeof readGoods>, tax_rate: string | undefined) {
  if (tax_rate === undefined) return chosen;
  const products =
    "commodities" in chosen ? chosen.commodities : [{ id: MAIN, name: chosen.commodity, unit: chosen.unit }];
  return { name: chosen.name, currency: chosen.currency, commodities: products.map((each) => ({ tax_rate, ...each })) };
}

/** Whether the later steps have all that they need. */
export function isComplete(draft: GoodsDraft): boolean {
  const check = new Checks();
  readGoods(draft, check);
  const { list, unit } = draft.understood;
  return check.passed && (draft.count === "one" || (list === draft.list && unit === readUnit(draft, check)));
}

/** What the market's rules are about. */
export function goodsOf(chosen: ReturnType<typeof readGoods>): Goods {
  return "commodities" in chosen ? { currency: chosen.currency, unit: sharedUnit(chosen) } : chosen;
}

const currencyNames = new Intl.DisplayNames(locale, { type: "currency" });
const CURRENCIES = Intl.supportedValuesOf("currency").map((value) => ({
  value,
  label: `${value} · ${currencyNames.of(value)}`,
}));

interface Props {
  form: FormState<GoodsDraft>;
  formats: [string, Format][];
  onDone: () => void;
}

export function GoodsForm({ form, formats, onDone }: Props) {
  const { count, list, format } = form.values;
  const several = count === "several";
  const unit = readUnit(form.values, new Checks());
  const kindsFor = (chosen: typeof count) =>
    formats
      .filter(([, { rules }]) => chosen === "one" || !rules.oneProduct)
      .map(([value, { suits }]) => ({ value, label: suits.label, hint: suits.hint }));

  function setCount(chosen: typeof count) {
    const kinds = kindsFor(chosen).map(({ value }) => value);
    form.set({ count: chosen, format: kinds.includes(format) ? format : kinds[0] });
  }

  async function understand() {
    if (!several) return;
    const { items } = await readList(list, unit).catch((error: unknown) => {
      // Its field is a column of the list, such as "name", and must not be taken for this form's.
      const problem = problemOf(error);
      throw problem ? new Refusal({ ...problem, code: "list_not_read", field: "list" }) : error;
    });
    form.set({ understood: { list, unit, products: items } });
  }

  return (
    <Form form={form} read={readGoods} send={understand} onDone={onDone} submit={t.next}>
      <RadioField label={t.count} options={optionsOf(t.counts)} {...form.field("count")} onChange={setCount} />
      {several ? (
        <>
          <UnitFields form={form} hint={t.usualUnitHint} />
          <ProductList unit={unit} {...form.field("list")} />
        </>
      ) : (
        <TextField label={t.commodity} hint={t.commodityHint} maxLength={100} {...form.field("commodity")} />
      )}
      <RadioField
        label={several ? t.kindOfEach : t.kind}
        hint={several && t.kindOfEachHint}
        options={kindsFor(count)}
        {...form.field("format")}
      />
      <div className="pair">
        {!several && <UnitFields form={form} />}
        <SelectField label={t.currency} options={CURRENCIES} {...form.field("currency")} />
      </div>
      <TextField label={words.name} hint={t.nameHint} maxLength={100} {...form.field("name")} />
    </Form>
  );
}
