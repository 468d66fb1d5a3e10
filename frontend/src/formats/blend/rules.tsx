import type { Market } from "@/api/types";
import type { Goods, Grid, RulesEntry } from "@/formats/format";
import { LongTextField, NumberField, optionsOf, RadioField, type Checks, type FormState } from "@/forms";
import { Big, isZero, typed } from "@/text/decimals";
import { listed, money, priceUnit } from "@/text/figures";
import { unitName } from "@/text/units";
import { readPercent, typedPercent } from "./inputs";
import { t } from "./ruleMessages";
import type { BlendRules } from "./types";

const MAX_PRODUCTS = 12;

/** Lengths of time are typed in minutes, under the names that the API gives them in seconds. */
const BLANK = {
  products: "",
  freight: "none" as keyof typeof t.freights,
  freight_rate: "",
  road_factor: typed("1.3"),
  kind: "sealed" as Market["rounds"]["kind"],
  band: "",
  recipe_step: "1",
  max_rounds: "30",
  round_seconds: "10",
  recess_seconds: "1",
  listing_seconds: "0",
};

export type RulesDraft = typeof BLANK;

const typedMinutes = (seconds: number) => typed(Big(seconds.toFixed(6)).div("60").round(4));

function draftOf({ products, freight_rate, road_factor }: BlendRules, { rounds }: Market): RulesDraft {
  const freight = freight_rate == null ? "quotes" : isZero(freight_rate) ? "none" : "tariff";
  return {
    ...BLANK,
    products: products.join("\n"),
    freight,
    ...(freight === "tariff" && { freight_rate: typed(freight_rate), road_factor: typed(road_factor) }),
    kind: rounds.kind,
    listing_seconds: typedMinutes(rounds.listing_seconds),
    ...(rounds.kind === "tatonnement" && {
      band: typed(rounds.band),
      recipe_step: typedPercent(rounds.recipe_step),
      max_rounds: String(rounds.max_rounds),
      round_seconds: typedMinutes(rounds.round_seconds),
      recess_seconds: typedMinutes(rounds.recess_seconds),
    }),
  };
}

function readRounds(draft: RulesDraft, check: Checks, grid: Grid) {
  const seconds = (name: "round_seconds" | "recess_seconds" | "listing_seconds", least: string) =>
    Math.round(Number(check.decimal(name, draft[name], { least, most: "44640" })) * 60);
  const listing_seconds = seconds("listing_seconds", "0");
  if (draft.kind === "sealed") return { kind: draft.kind, listing_seconds };
  return {
    kind: draft.kind,
    listing_seconds,
    band: check.decimal("band", draft.band, { step: grid.price_tick, positive: true }),
    recipe_step: readPercent(check, "recipe_step", draft.recipe_step),
    max_rounds: check.count("max_rounds", draft.max_rounds, 1, 200),
    round_seconds: seconds("round_seconds", "0.01"),
    recess_seconds: seconds("recess_seconds", "0"),
  };
}

function read(draft: RulesDraft, check: Checks, grid: Grid) {
  const products = [...new Set(draft.products.split("\n").map((name) => name.trim()))].filter(Boolean);
  if (products.length > MAX_PRODUCTS) check.fail("products", t.tooManyProducts(MAX_PRODUCTS));
  const positive = (name: "freight_rate" | "road_factor") => check.decimal(name, draft[name], { positive: true });
  const freight =
    draft.freight === "tariff"
      ? { freight_rate: positive("freight_rate"), road_factor: positive("road_factor") }
      : { freight_rate: draft.freight === "none" ? "0" : null, road_factor: "1" };
  return { rules: { products, ...freight }, rounds: readRounds(draft, check, grid) };
}

function Fields({ form, goods }: { form: FormState<RulesDraft>; goods: Goods }) {
  const { freight, kind } = form.values;
  return (
    <>
      <LongTextField label={t.products} hint={t.productsHint} optional {...form.field("products")} />
      <RadioField label={t.freightQuestion} options={optionsOf(t.freights)} {...form.field("freight")} />
      {freight === "tariff" && (
        <div className="pair">
          <NumberField label={t.freightRate} unit={priceUnit(goods)} {...form.field("freight_rate")} />
          <NumberField label={t.roadFactor} hint={t.roadFactorHint} {...form.field("road_factor")} />
        </div>
      )}
      <RadioField label={t.kindQuestion} options={optionsOf(t.kinds)} {...form.field("kind")} />
      {kind === "tatonnement" && (
        <>
          <NumberField label={t.band} hint={t.bandHint} unit={priceUnit(goods)} {...form.field("band")} />
          <div className="pair">
            <NumberField label={t.roundLength} unit={t.minutes} {...form.field("round_seconds")} />
            <NumberField label={t.recessLength} unit={t.minutes} {...form.field("recess_seconds")} />
            <NumberField label={t.maxRounds} {...form.field("max_rounds")} />
            <NumberField label={t.recipeStep} unit="%" {...form.field("recipe_step")} />
          </div>
        </>
      )}
      <NumberField label={t.listingLength} hint={t.listingHint} unit={t.minutes} {...form.field("listing_seconds")} />
    </>
  );
}

function freightText({ freight_rate }: BlendRules, goods: Goods): string[] {
  if (freight_rate == null) return [t.byQuote];
  return isZero(freight_rate) ? [] : [t.byTariff(money(freight_rate, goods), unitName(goods.unit))];
}

export const rules: RulesEntry<BlendRules, RulesDraft> = {
  oneProduct: true,
  blank: () => BLANK,
  draftOf,
  read,
  Fields,
  describe: (chosen, goods) => [
    t.howItWorks,
    ...(chosen.products.length > 1 ? [t.madeOf(listed(chosen.products))] : []),
    ...freightText(chosen, goods),
  ],
  warnings: () => [t.shading],
};
