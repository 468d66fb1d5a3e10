import { Link } from "wouter";
import { answer, api } from "@/api/client";
import { hasSeveral, sharedUnit } from "@/api/commodities";
import { useMembers, useTraders } from "@/api/reads";
import type { Market, Member, Side } from "@/api/types";
import { CheckboxesField, FormDialog, NumberField, optionsOf, SelectField, TextField, type Binding } from "@/forms";
import { typed } from "@/text/decimals";
import { currencySign } from "@/text/figures";
import { unitsName } from "@/text/units";
import { words } from "@/text/words";
import { t } from "./messages";

/** "neither" has to be ticked, so that nobody is left unable to trade by an oversight. */
type Permission = Side | "neither";

/** Admits a trader or, given a member, changes their terms. */
export function MemberDialog({ market, member }: { market: Market; member?: Member }) {
  return (
    <FormDialog
      label={member ? words.change : t.admitMember}
      title={member?.name}
      opener={member ? "quiet" : "primary"}
      submit={member ? words.save : t.admit}
      initial={{
        trader_id: member?.trader_id ?? "",
        sides: (member?.sides.length === 0 ? ["neither"] : (member?.sides ?? [])) as Permission[],
        group: member?.group ?? "",
        max_quantity: typed(member?.max_quantity),
        max_orders: String(member?.max_orders ?? ""),
        credit_limit: typed(member?.credit_limit),
      }}
      read={({ trader_id, sides, group, max_orders, ...limits }, check) => {
        const limit = (name: keyof typeof limits) =>
          limits[name].trim() ? check.decimal(name, limits[name], { least: "0" }) : null;
        if (!sides.length || (sides.includes("neither") && sides.length > 1)) check.fail("sides", t.chooseASide);
        return {
          path: { market_id: market.id, trader_id: check.text("trader_id", trader_id) },
          body: {
            sides: sides.filter((side) => side !== "neither"),
            group: group.trim() || null,
            max_quantity: limit("max_quantity"),
            max_orders: max_orders.trim() ? check.count("max_orders", max_orders, 0, 200_000) : null,
            credit_limit: limit("credit_limit"),
          },
        };
      }}
      send={({ path, body }) =>
        answer(api.PUT("/api/v1/markets/{market_id}/members/{trader_id}", { params: { path }, body }))
      }
    >
      {(form) => (
        <>
          {!member && <TraderChoice market={market} {...form.field("trader_id")} />}
          <CheckboxesField
            label={t.may}
            options={optionsOf({ ...words.sides, neither: words.noSides })}
            {...form.field("sides")}
          />
          <NumberField
            label={t.quantityCap}
            hint={hasSeveral(market) ? t.capOfEachHint : t.quantityCapHint}
            unit={unitsName(sharedUnit(market))}
            optional
            {...form.field("max_quantity")}
          />
          <NumberField
            label={t.creditLimit}
            hint={t.creditLimitHint}
            unit={currencySign(market)}
            optional
            {...form.field("credit_limit")}
          />
          <NumberField label={t.orderCap} hint={t.orderCapHint} optional {...form.field("max_orders")} />
          <TextField label={t.group} hint={t.groupHint} maxLength={100} optional {...form.field("group")} />
        </>
      )}
    </FormDialog>
  );
}

function TraderChoice({ market, ...binding }: Binding<string> & { market: Market }) {
  const admitted = new Set(useMembers(market.id).map((member) => member.trader_id));
  const options = useTraders()
    .filter(({ id }) => !admitted.has(id) || id === binding.value)
    .map(({ id, name }) => ({ value: id, label: name }));
  return (
    <SelectField
      label={words.trader}
      hint={<Link href="/traders">{t.addTraderFirst}</Link>}
      options={options}
      {...binding}
    />
  );
}
