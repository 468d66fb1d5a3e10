/** Prices that depend on quantity, as discount markets and tenders take them. */
import type { Market, Rules, Schemas, Side } from "@/api/types";
import type { OrderSetting } from "@/formats/format";
import { CheckboxField, NumberField, type Binding, type Checks } from "@/forms";
import type { Errors } from "@/forms/checks";
import { Rows } from "@/forms/rows/Rows";
import { Big, readDecimal, typed } from "@/text/decimals";
import { currencySign, figure, money, priceUnit, quantity } from "@/text/figures";
import { unitName, unitsName } from "@/text/units";
import { words } from "@/text/words";
import { t as orders } from "../messages";
import { t } from "./messages";

export const MOST_TIERS = 20;

export type Tier = Partial<Schemas["Tier-Output"]>;

export type TierDraft = Record<"from" | "to" | "price" | "quantity" | "total", string> & { exact: boolean };

export function tierDraft(tier: Tier): TierDraft {
  return {
    from: typed(tier.from),
    to: typed(tier.to),
    price: typed(tier.price),
    quantity: typed(tier.quantity),
    total: typed(tier.total),
    exact: tier.total != null,
  };
}

/** It starts where the one before ends. */
export function nextTier(before: TierDraft[], { quantity_step }: Rules): TierDraft {
  const last = before.at(-1);
  const end = readDecimal(last ? (last.exact ? last.quantity : last.to) : "0", quantity_step);
  return tierDraft(end.kind === "number" ? { from: Big(end.value).plus(quantity_step).toFixed() } : {});
}

const least = (tier: Tier) => Big(tier.from ?? tier.quantity ?? "0");
const most = (tier: Tier) => Big(tier.to ?? tier.quantity ?? "0");

export function largestQuantity(tiers: Tier[]): string {
  return tiers
    .map(most)
    .reduce((a, b) => (a.gt(b) ? a : b), Big("0"))
    .toFixed();
}

/** The most that any one tier comes to. */
export function largestAmount(tiers: Tier[]): Big {
  return tiers
    .map((tier) => (tier.total != null ? Big(tier.total) : most(tier).times(tier.price ?? "0")))
    .reduce((a, b) => (a.gt(b) ? a : b), Big("0"));
}

/** The price of the largest quantity that has one, for the check against a slip of the finger. */
export function typicalPrice(tiers: Tier[]): string | undefined {
  return tiers.findLast((tier) => tier.price != null)?.price ?? undefined;
}

function readTier(draft: TierDraft, name: string, check: Checks, rules: Rules): Tier {
  if (draft.exact) {
    const step = Big(rules.price_tick).times(rules.quantity_step).toFixed();
    return {
      quantity: check.quantity(`${name}.quantity`, draft.quantity, rules),
      total: check.decimal(`${name}.total`, draft.total, { step, least: "0" }),
    };
  }
  const from = check.quantity(`${name}.from`, draft.from, rules);
  return {
    from,
    to: check.decimal(`${name}.to`, draft.to, { step: rules.quantity_step, least: from }),
    price: check.price(`${name}.price`, draft.price, rules),
  };
}

export function readTiers(drafts: TierDraft[], check: Checks, rules: Rules): Tier[] {
  const tiers = drafts.map((draft, index) => readTier(draft, `tiers[${index}]`, check, rules));
  if (!check.passed) return tiers;
  tiers.forEach((tier, index) => {
    const other = tiers.slice(0, index).findIndex((each) => least(each).lte(most(tier)) && least(tier).lte(most(each)));
    if (other >= 0) check.fail(`tiers[${index}].${tier.from ? "from" : "quantity"}`, t.overlaps(other + 1));
  });
  return tiers;
}

type Props = OrderSetting & { tiers: Binding<TierDraft[]>; errors: Errors };

export function TierFields({ tiers, errors, market, rules, side }: Props) {
  const units = unitsName(market.unit);
  return (
    <>
      <p className="hint">{t.howTiersWork}</p>
      <Rows
        {...tiers}
        errors={errors}
        legend={t.tier}
        addLabel={t.addTier}
        blank={() => nextTier(tiers.value, rules)}
        least={1}
        most={MOST_TIERS}
      >
        {(cell, { exact }) => (
          <>
            {exact ? (
              <>
                <NumberField label={words.quantity} unit={units} {...cell("quantity")} />
                <NumberField label={t.total[side]} unit={currencySign(market)} {...cell("total")} />
              </>
            ) : (
              <>
                <div className="pair">
                  <NumberField label={t.from} unit={units} {...cell("from")} />
                  <NumberField label={t.to} unit={units} {...cell("to")} />
                </div>
                <NumberField label={orders.limitPrice[side]} unit={priceUnit(market)} {...cell("price")} />
              </>
            )}
            <CheckboxField label={t.exact} {...cell("exact")} />
          </>
        )}
      </Rows>
    </>
  );
}

/** "1 to 79 crates, for at least €4.80 per crate" */
function tierPhrase(tier: Tier, side: Side, market: Market): string {
  const largest = quantity(most(tier), market);
  if (tier.price == null) return t.lot[side](largest, money(tier.total ?? "0", market));
  const goods = least(tier).eq(most(tier)) ? largest : t.range(figure(least(tier)), largest);
  return t.goodsAt[side](goods, orders.each(money(tier.price, market), unitName(market.unit)));
}

export function tiersSentence(tiers: Tier[], side: Side, market: Market): string {
  const rising = [...tiers].sort((a, b) => least(a).cmp(least(b)));
  const [first = "", ...others] = rising.map((tier) => tierPhrase(tier, side, market));
  return t.oneOf[side](others.reduce((one, other) => t.either(one, other), first));
}
