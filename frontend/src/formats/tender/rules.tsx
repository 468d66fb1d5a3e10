import { useTraders } from "@/api/reads";
import type { Market, Schemas } from "@/api/types";
import { NumberField, optionsOf, RadioField, SelectField, TextField, type Checks, type FormState } from "@/forms";
import { Rows } from "@/forms/rows/Rows";
import { Big, isZero, typed } from "@/text/decimals";
import { currencySign, money, priceUnit, quantity } from "@/text/figures";
import { unitsName } from "@/text/units";
import { words } from "@/text/words";
import type { Goods, Grid, RulesEntry } from "../format";
import { t } from "./messages";

export type TenderRules = Schemas["TenderRules-Output"];

const MOST_CAPPED_GROUPS = 100;

interface CapsDraft {
  group: string;
  together: string;
  each: string;
}

export interface RulesDraft extends Pick<TenderRules, "direction" | "pricing"> {
  /** Empty for the exchange itself. */
  owner_id: string;
  quantity: string;
  reserve_total: string;
  reserve_price: string;
  caps: CapsDraft[];
}

type FieldsProps = { form: FormState<RulesDraft>; goods: Goods; market?: Market };

function OwnerField({ form, market }: FieldsProps) {
  const owners = [
    { value: "", label: t.theExchange },
    ...useTraders().map(({ id, name }) => ({ value: id, label: name })),
  ];
  if (market) return <p>{t.ownedBy(owners.find(({ value }) => value === form.values.owner_id)?.label ?? "")}</p>;
  return <SelectField label={t.owner} hint={t.ownerHint} options={owners} {...form.field("owner_id")} />;
}

function Fields(props: FieldsProps) {
  const { form, goods } = props;
  const units = unitsName(goods.unit);
  return (
    <>
      <OwnerField {...props} />
      <RadioField label={t.directionQuestion} options={optionsOf(words.sides)} {...form.field("direction")} />
      <div className="pair">
        <NumberField label={words.quantity} unit={units} {...form.field("quantity")} />
        {form.values.direction === "buy" ? (
          <NumberField
            label={t.reserveTotal}
            hint={t.hidden}
            unit={currencySign(goods)}
            {...form.field("reserve_total")}
          />
        ) : (
          <NumberField
            label={t.reservePrice}
            hint={t.hidden}
            unit={priceUnit(goods)}
            optional
            {...form.field("reserve_price")}
          />
        )}
      </div>
      <RadioField label={t.pricingQuestion} options={optionsOf(t.pricings)} {...form.field("pricing")} />
      <Rows
        {...form.field("caps")}
        errors={form.errors}
        legend={t.capNumber}
        addLabel={t.addCap}
        blank={() => ({ group: "", together: "", each: "" })}
        most={MOST_CAPPED_GROUPS}
      >
        {(cell) => (
          <>
            <TextField label={t.group} hint={t.groupHint} maxLength={100} {...cell("group")} />
            <NumberField label={t.together} unit={units} optional {...cell("together")} />
            <NumberField label={t.each} unit={units} optional {...cell("each")} />
          </>
        )}
      </Rows>
    </>
  );
}

function readCaps(drafts: CapsDraft[], check: Checks, { quantity_step: step }: Grid) {
  const groups = drafts.map(({ group }, index) => check.text(`caps[${index}].group`, group));
  drafts.forEach(({ together, each }, index) => {
    if (groups.indexOf(groups[index]!) < index) check.fail(`caps[${index}].group`, t.groupTwice);
    if (!together.trim() && !each.trim()) check.fail(`caps[${index}].together`, t.giveACap);
  });
  const capsOf = (kind: "together" | "each"): Record<string, string> =>
    Object.fromEntries(
      drafts.flatMap(({ [kind]: cap }, index) =>
        cap.trim() ? [[groups[index], check.decimal(`caps[${index}].${kind}`, cap, { step, least: "0" })]] : [],
      ),
    );
  return { group_caps: capsOf("together"), trader_caps: capsOf("each") };
}

function readReserve({ direction, reserve_total, reserve_price }: RulesDraft, check: Checks, grid: Grid) {
  if (direction === "sell") {
    const price = reserve_price.trim() ? check.price("reserve_price", reserve_price, grid) : null;
    return { reserve_total: null, reserve_price: price };
  }
  const step = Big(grid.price_tick).times(grid.quantity_step).toFixed();
  return { reserve_total: check.decimal("reserve_total", reserve_total, { step, least: "0" }), reserve_price: null };
}

function describe(chosen: TenderRules, goods: Goods): string[] {
  const reserve = chosen.reserve_total ?? chosen.reserve_price;
  return [
    t.howItWorks[chosen.direction](quantity(chosen.quantity, goods)),
    t.pricings[chosen.pricing].hint,
    ...Object.entries(chosen.group_caps).map(([group, cap]) => t.groupCap(group, quantity(cap, goods))),
    ...Object.entries(chosen.trader_caps).map(([group, cap]) => t.traderCap(group, quantity(cap, goods))),
    reserve == null || isZero(reserve) ? t.mayHaveReserve : t.reserveIs[chosen.direction](money(reserve, goods)),
  ];
}

export const rules: RulesEntry<TenderRules, RulesDraft> = {
  blank: () => ({
    direction: "buy",
    pricing: "pay_as_bid",
    owner_id: "",
    quantity: "",
    reserve_total: "",
    reserve_price: "",
    caps: [],
  }),
  draftOf: ({ direction, pricing, group_caps, trader_caps, ...numbers }, market) => ({
    direction,
    pricing,
    owner_id: market.owner_id ?? "",
    quantity: typed(numbers.quantity),
    reserve_total: typed(numbers.reserve_total),
    reserve_price: typed(numbers.reserve_price),
    caps: Object.keys({ ...group_caps, ...trader_caps }).map((group) => ({
      group,
      together: typed(group_caps[group]),
      each: typed(trader_caps[group]),
    })),
  }),
  read: (draft, check, grid, market) => ({
    ...(!market && { owner_id: draft.owner_id || null }),
    rules: {
      direction: draft.direction,
      pricing: draft.pricing,
      quantity: check.quantity("quantity", draft.quantity, grid),
      ...readReserve(draft, check, grid),
      ...readCaps(draft.caps, check, grid),
    },
  }),
  Fields,
  describe,
  warnings: ({ pricing, direction }) => [
    ...(pricing === "pay_as_bid" ? [] : [t.reserveCanShow]),
    ...(pricing === "vcg" && direction === "buy" ? [t.indispensable] : []),
  ],
};
