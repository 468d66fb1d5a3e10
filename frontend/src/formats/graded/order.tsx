import { CheckboxField, NumberField, SelectField, TextField, type Binding, type FormState } from "@/forms";
import { Rows } from "@/forms/rows/Rows";
import { LimitFields, limitSentence } from "@/orders/limit";
import { t as orders } from "@/orders/messages";
import { figure, listed } from "@/text/figures";
import type { OrderEntry, OrderSetting, Setting } from "../format";
import { t } from "./messages";
import { MOST_ATTRIBUTES, type GradedRules } from "./rules";
import {
  clausesOf,
  comparisonsOf,
  draftOf,
  isNumber,
  labelsOf,
  readTerms,
  type Clause,
  type GradedDraft,
  type GradedTerms,
} from "./terms";

type FieldsProps = OrderSetting<GradedRules> & { form: FormState<GradedDraft> };

const asOptions = (values: readonly string[]) => values.map((value) => ({ value, label: value }));

type ValueProps = Binding<string> & { rules: GradedRules; attribute: string; label: string; optional?: boolean };

function ValueField({ rules, attribute, ...field }: ValueProps) {
  const labels = labelsOf(rules, attribute);
  if (!labels) return rules.attributes ? <NumberField {...field} /> : <TextField maxLength={100} {...field} />;
  const none = field.optional ? [{ value: "", label: t.notStated }] : [];
  return <SelectField {...field} options={[...none, ...asOptions(labels)]} />;
}

/** One input for each of the market's attributes. */
function Description({ form, rules }: FieldsProps) {
  const clauses = form.values.attributes;
  const change = (index: number) => (value: string) =>
    form.set({ attributes: clauses.map((each, place) => (place === index ? { ...each, value } : each)) });
  return (
    <>
      <div className="pair">
        {clauses.map(({ name, value }, index) => (
          <ValueField
            key={name}
            {...{ rules, value }}
            attribute={name}
            label={name}
            optional={name !== rules.waste?.attribute}
            name={`attributes[${index}].value`}
            error={form.errors[`attributes[${index}].value`]}
            onChange={change(index)}
          />
        ))}
      </div>
      <p className="hint">{t.describeFully}</p>
    </>
  );
}

/** A bid's requirements, or an ask's attributes in a market that names none. */
function Clauses({ form, rules, side }: FieldsProps) {
  const isBid = side === "buy";
  const list = form.field(isBid ? "requires" : "attributes");
  const names = Object.keys(rules.attributes ?? {});
  const start = (name: string): Clause => ({
    name,
    comparison: isBid ? comparisonsOf(rules, name)[0] : "equals",
    value: "",
  });
  const comparisons = ({ name }: Clause) =>
    comparisonsOf(rules, name).map((value) => ({ value, label: t.comparisons[value] }));
  const rename = (clause: Clause) => (name: string) =>
    list.onChange(list.value.map((each) => (each === clause ? start(name) : each)));
  return (
    <>
      {isBid && !list.value.length && <p className="hint">{t.anythingWillDo}</p>}
      <Rows
        {...list}
        errors={form.errors}
        legend={isBid ? t.requirementNumber : t.attributeNumber}
        addLabel={isBid ? t.addRequirement : t.addAttribute}
        blank={() => start(names[0] ?? "")}
        most={MOST_ATTRIBUTES * (isBid ? 4 : 1)}
      >
        {(cell, clause) => (
          <div className="pair">
            {rules.attributes ? (
              <SelectField label={t.attribute} options={asOptions(names)} {...cell("name")} onChange={rename(clause)} />
            ) : (
              <TextField label={t.attribute} maxLength={100} {...cell("name")} />
            )}
            {isBid && <SelectField label={t.mustBe} options={comparisons(clause)} {...cell("comparison")} />}
            <ValueField label={t.value} rules={rules} attribute={clause.name} {...cell("value")} />
          </div>
        )}
      </Rows>
    </>
  );
}

function Fields(props: FieldsProps) {
  const { form, side, rules, market } = props;
  return (
    <>
      <LimitFields market={market} side={side} quantity={form.field("quantity")} price={form.field("price")} />
      {side === "sell" && rules.attributes ? <Description {...props} /> : <Clauses {...props} />}
      {side === "buy" && <CheckboxField label={t.indivisible} {...form.field("indivisible")} />}
      <p className="hint">{orders.sealed}</p>
    </>
  );
}

function sentence(terms: GradedTerms, { market, rules }: Setting<GradedRules>): string {
  const phrases = clausesOf(terms).map((clause) => {
    const value = isNumber(rules, clause) ? figure(clause.value) : clause.value;
    return terms.side === "buy" ? t.needs[clause.comparison](clause.name, value) : `${clause.name} ${value}`;
  });
  const parts = [
    limitSentence(terms, market),
    phrases.length > 0 && t.goods[terms.side](listed(phrases)),
    terms.indivisible && t.allFromOne,
    terms.side === "sell" && rules.waste?.offcuts && t.priceIsPerPiece,
  ];
  return parts.filter(Boolean).join(" ");
}

export const order: OrderEntry<GradedRules, GradedTerms, GradedDraft> = {
  blank: (setting) => draftOf({}, setting),
  draftOf,
  read: readTerms,
  Fields,
  sentence,
  limitPrice: (terms) => terms.price,
  quantity: (terms) => terms.quantity,
};
