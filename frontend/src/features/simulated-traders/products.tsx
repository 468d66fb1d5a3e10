/** Which of a sale's products simulated traders trade, and at about what price. */
import { forCommodity } from "@/api/commodities";
import type { Market } from "@/api/types";
import { CheckboxesField, NumberField, type Checks, type FormState } from "@/forms";
import { priceUnit } from "@/text/figures";
import { t } from "./messages";

export interface ProductsDraft {
  commodities: string[];
  typical_prices: [id: string, price: string][];
}

const inSeason = (market: Market) => market.commodities.filter(({ active }) => active);

export function productsDraft(market: Market): ProductsDraft {
  const ids = inSeason(market).map(({ id }) => id);
  return { commodities: ids, typical_prices: [] };
}

/** With all ticked they name none, and so also trade those that are added later. */
export function readProducts({ commodities, typical_prices }: ProductsDraft, check: Checks, market: Market) {
  if (!commodities.length) check.fail("commodities", t.chooseAProduct);
  const prices = typical_prices
    .filter(([id, price]) => commodities.includes(id) && price.trim())
    .map(([id, price]) => [id, check.price(`typical_prices.${id}`, price, forCommodity(market, id).rules)] as const);
  return {
    commodities: commodities.length < inSeason(market).length ? commodities : null,
    typical_prices: Object.fromEntries(prices),
  };
}

type Props = { market: Market; form: Pick<FormState<ProductsDraft>, "values" | "errors" | "field"> };

export function ProductsFields({ market, form }: Props) {
  const products = inSeason(market);
  const chosen = products.filter(({ id }) => form.values.commodities.includes(id));
  const prices = new Map(form.values.typical_prices);
  return (
    <>
      <details>
        <summary>{t.tradeProducts(chosen.length, products.length)}</summary>
        <CheckboxesField
          label={t.products}
          options={products.map(({ id, name }) => ({ value: id, label: name }))}
          {...form.field("commodities")}
        />
      </details>
      <details>
        <summary>{t.priceOfEach}</summary>
        <div className="pair">
          {chosen.map(({ id, name, unit }) => (
            <NumberField
              key={id}
              label={name}
              unit={priceUnit({ ...market, unit })}
              optional
              name={`typical_prices.${id}`}
              value={prices.get(id) ?? ""}
              error={form.errors[`typical_prices.${id}`]}
              onChange={(price) => form.field("typical_prices").onChange([...new Map(prices).set(id, price)])}
            />
          ))}
        </div>
      </details>
    </>
  );
}
