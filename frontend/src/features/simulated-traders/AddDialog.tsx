import { answer, api } from "@/api/client";
import { hasSeveral, sharedUnit } from "@/api/commodities";
import type { Market, Side } from "@/api/types";
import { FormDialog, NumberField, optionsOf, RadioField, TextField } from "@/forms";
import { isZero } from "@/text/decimals";
import { priceUnit } from "@/text/figures";
import { unitsName } from "@/text/units";
import { words } from "@/text/words";
import { t } from "./messages";
import { productsDraft, ProductsFields, readProducts } from "./products";

type Strategy = keyof typeof t.strategies;

const MOST_AT_ONCE = 50;
const SELLERS_ONLY: Strategy[] = ["modest", "modest_after_harvest"];

export function AddDialog({ market }: { market: Market }) {
  const { rules } = market;
  const unit = sharedUnit(market);
  const needsPlace = "freight_rate" in rules && !isZero(rules.freight_rate ?? "0");
  const params = { path: { market_id: market.id } };
  return (
    <FormDialog
      label={t.add}
      submit={t.submit}
      initial={{
        side: "sell" as Side,
        count: "5",
        strategy: "truthful" as Strategy,
        typical_price: "",
        typical_quantity: "",
        lat: "",
        lon: "",
        ...productsDraft(market),
      }}
      read={({ side, strategy, ...typed }, check) => ({
        side,
        strategy,
        count: check.count("count", typed.count, 1, MOST_AT_ONCE),
        typical_price: check.price("typical_price", typed.typical_price, rules),
        typical_quantity: check.quantity("typical_quantity", typed.typical_quantity, rules),
        ...readProducts(typed, check, market),
        near: needsPlace
          ? {
              lat: check.degrees("lat", typed.lat, "90"),
              lon: check.degrees("lon", typed.lon, "180"),
            }
          : null,
      })}
      send={(body) => answer(api.POST("/api/v1/markets/{market_id}/simulated-traders", { params, body }))}
    >
      {(form) => (
        <>
          <RadioField
            label={t.side}
            options={optionsOf(words.sides)}
            {...form.field("side")}
            onChange={(side) => form.set({ side, strategy: "truthful" })}
          />
          <NumberField label={t.count} {...form.field("count")} />
          <NumberField label={t.typicalPrice} unit={priceUnit({ ...market, unit })} {...form.field("typical_price")} />
          <NumberField label={t.typicalQuantity} unit={unitsName(unit)} {...form.field("typical_quantity")} />
          {hasSeveral(market) && <ProductsFields market={market} form={form} />}
          {needsPlace && (
            <div className="pair">
              <TextField label={t.lat} hint={t.placeHint} {...form.field("lat")} />
              <TextField label={t.lon} {...form.field("lon")} />
            </div>
          )}
          <RadioField
            label={t.strategy}
            options={optionsOf(t.strategies).filter(
              ({ value }) => form.values.side === "sell" || !SELLERS_ONLY.includes(value),
            )}
            {...form.field("strategy")}
          />
        </>
      )}
    </FormDialog>
  );
}
