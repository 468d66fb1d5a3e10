import type { Side } from "@/api/types";
import { CheckboxField, optionsOf, RadioField, type FormState } from "@/forms";
import { Rows } from "@/forms/rows/Rows";
import { LimitFields, limitSentence } from "@/orders/limit";
import {
  largestAmount,
  largestQuantity,
  MOST_TIERS,
  nextTier,
  readTiers,
  tierDraft,
  TierFields,
  tiersSentence,
  typicalPrice,
  type Tier,
  type TierDraft,
} from "@/orders/tiers/tiers";
import { Big, sum, typed } from "@/text/decimals";
import { money, quantity } from "@/text/figures";
import type { OrderEntry, OrderSetting, Setting } from "../format";
import { t } from "./messages";
import type { TenderRules } from "./rules";

interface Step {
  quantity: string;
  price: string;
}

export interface TenderDraft {
  shape: "steps" | "tiers";
  steps: Step[];
  tiers: TierDraft[];
  all_or_nothing: boolean;
}

export interface TenderTerms {
  side: Side;
  steps?: Step[];
  tiers?: Tier[];
  all_or_nothing: boolean;
}

const blankStep = () => ({ quantity: "", price: "" });

function draftOf({ steps, tiers, all_or_nothing }: Partial<TenderTerms>, { rules }: Setting<TenderRules>): TenderDraft {
  return {
    shape: tiers ? "tiers" : "steps",
    steps: steps?.map((step) => ({ quantity: typed(step.quantity), price: typed(step.price) })) ?? [blankStep()],
    tiers: tiers?.map(tierDraft) ?? [nextTier([], rules)],
    all_or_nothing: all_or_nothing ?? false,
  };
}

function Fields({ form, ...setting }: OrderSetting<TenderRules> & { form: FormState<TenderDraft> }) {
  const { market, rules } = setting;
  return (
    <>
      <p>{t.wanted[rules.direction](quantity(rules.quantity, market))}</p>
      <RadioField label={t.shapeQuestion} options={optionsOf(t.shapes)} {...form.field("shape")} />
      {form.values.shape === "tiers" ? (
        <TierFields {...setting} tiers={form.field("tiers")} errors={form.errors} />
      ) : (
        <Rows
          {...form.field("steps")}
          errors={form.errors}
          legend={t.stepNumber}
          addLabel={t.addStep}
          blank={blankStep}
          least={1}
          most={MOST_TIERS}
        >
          {(cell) => <LimitFields {...setting} quantity={cell("quantity")} price={cell("price")} />}
        </Rows>
      )}
      <CheckboxField label={t.allOrNothing} {...form.field("all_or_nothing")} />
    </>
  );
}

function largest({ steps = [], tiers }: TenderTerms): string {
  return tiers ? largestQuantity(tiers) : sum(steps.map((step) => step.quantity)).toFixed();
}

function sentence(terms: TenderTerms, { market }: Setting<TenderRules>): string {
  const { side, tiers, steps = [] } = terms;
  const parts = [
    tiers && tiersSentence(tiers, side, market),
    ...steps.map((step, index) =>
      index
        ? t.thenMore[side](quantity(step.quantity, market), money(step.price, market))
        : limitSentence({ side, ...step }, market),
    ),
    terms.all_or_nothing && t.onlyAll(quantity(largest(terms), market)),
  ];
  return parts.filter(Boolean).join(" ");
}

export const order: OrderEntry<TenderRules, TenderTerms, TenderDraft> = {
  blank: (setting) => draftOf({}, setting),
  draftOf,
  read({ shape, steps, tiers, all_or_nothing }, check, { side, rules }) {
    if (shape === "tiers") return { side, all_or_nothing, tiers: readTiers(tiers, check, rules) };
    const read = steps.map((step, index) => ({
      quantity: check.quantity(`steps[${index}].quantity`, step.quantity, rules),
      price: check.price(`steps[${index}].price`, step.price, rules),
    }));
    return { side, all_or_nothing, steps: read };
  },
  Fields,
  sentence,
  limitPrice: ({ steps, tiers }) => (tiers ? typicalPrice(tiers) : steps?.[0]?.price),
  quantity: largest,
  amount: ({ steps = [], tiers }) =>
    tiers ? largestAmount(tiers) : sum(steps.map((step) => Big(step.quantity).times(step.price))),
  sides: ({ direction }) => [direction === "buy" ? "sell" : "buy"],
  oneOrderASide: () => true,
};
