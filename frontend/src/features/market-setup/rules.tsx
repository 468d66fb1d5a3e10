/** A market's rules: those of its format, and those that every format has. */
import type { Market, Rules, Schemas } from "@/api/types";
import type { Format, Goods, Grid } from "@/formats/format";
import { t as names } from "@/formats/messages";
import { CheckboxField, Checks, NumberField, type FormState } from "@/forms";
import { Slot } from "@/shell/Slot";
import { Big, typed } from "@/text/decimals";
import { currencySign, priceUnit } from "@/text/figures";
import { unitsName } from "@/text/units";
import { Notice } from "@/ui";
import { t } from "./messages";

const USUAL_GRID: Grid = { price_tick: "0.01", quantity_step: "1", price_floor: "0", price_cap: null };
const FINEST = "0.000001";

export function rulesDraft(format: Format, market?: Market) {
  const grid = market?.rules ?? USUAL_GRID;
  return {
    ...(market ? format.rules.draftOf(market.rules, market) : format.rules.blank()),
    price_tick: typed(grid.price_tick),
    quantity_step: typed(grid.quantity_step),
    price_floor: typed(grid.price_floor),
    price_cap: typed(grid.price_cap),
    accept_deficit: false,
  };
}

export type RulesDraft = ReturnType<typeof rulesDraft>;

function readGrid(draft: RulesDraft, check: Checks): Grid {
  const size = (name: "price_tick" | "quantity_step") => {
    const value = check.decimal(name, draft[name], { least: FINEST });
    return Big(value).lt(FINEST) ? USUAL_GRID[name] : value;
  };
  const step = size("price_tick");
  const price_floor = check.decimal("price_floor", draft.price_floor.trim() || "0", { step });
  const price_cap = draft.price_cap.trim()
    ? check.decimal("price_cap", draft.price_cap, { step, least: price_floor })
    : null;
  return { price_tick: step, quantity_step: size("quantity_step"), price_floor, price_cap };
}

/** The part of a market's body that its rules make. */
export function readRules(name: string, format: Format, draft: RulesDraft, check: Checks, market?: Market) {
  const grid = readGrid(draft, check);
  const own = format.rules.read(draft, check, grid, market);
  const rules = { format: name, ...grid, ...own.rules } as Rules & Schemas["NewMarket"]["rules"];
  if (format.rules.allowsDeficit?.(rules) && !draft.accept_deficit) check.fail("accept_deficit", t.acceptOrChange);
  return { ...own, rules, accept_deficit: draft.accept_deficit };
}

interface Props {
  name: string;
  format: Format;
  form: FormState<RulesDraft>;
  goods: Goods;
  market?: Market;
  /** Shows the steps and price limits first and unfolded, since a product most often differs in those. */
  stepsFirst?: boolean;
}

export function RulesFields({ name, format, form, goods, market, stepsFirst }: Props) {
  const trial = new Checks();
  const { rules } = readRules(name, format, { ...form.values, accept_deficit: true }, trial, market);
  const steps = (
    <div className="pair">
      <NumberField label={names.priceTick} unit={currencySign(goods)} {...form.field("price_tick")} />
      <NumberField label={names.quantityStep} unit={unitsName(goods.unit)} {...form.field("quantity_step")} />
      <NumberField label={names.priceFloor} unit={priceUnit(goods)} {...form.field("price_floor")} />
      <NumberField label={names.priceCap} unit={priceUnit(goods)} optional {...form.field("price_cap")} />
    </div>
  );
  return (
    <>
      {stepsFirst && steps}
      <format.rules.Fields form={form as FormState<object>} goods={goods} market={market} />
      {trial.passed && <Slot name="rules" props={{ rules }} />}
      <Warnings format={format} rules={rules} />
      {format.rules.allowsDeficit?.(rules) && (
        <CheckboxField label={t.acceptDeficit} {...form.field("accept_deficit")} />
      )}
      {!stepsFirst && (
        <details>
          <summary>{t.stepsAndLimits}</summary>
          {steps}
        </details>
      )}
    </>
  );
}

export function Warnings({ format, rules }: { format: Format; rules: Rules }) {
  const warnings = format.rules.warnings?.(rules) ?? [];
  if (!warnings.length) return null;
  return (
    <Notice tone="warning" title={names.cautions}>
      {warnings.map((warning) => (
        <p key={warning}>{warning}</p>
      ))}
    </Notice>
  );
}
