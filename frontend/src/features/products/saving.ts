import { answer, api } from "@/api/client";
import type { Commodity } from "@/api/commodities";
import type { Market } from "@/api/types";

const LONGEST_ID = 60;

export function saveProduct(market: Market, { id, ...product }: Commodity, accept_deficit = false) {
  const params = { path: { market_id: market.id, commodity_id: id } };
  const body = { ...product, accept_deficit };
  return answer(api.PUT("/api/v1/markets/{market_id}/commodities/{commodity_id}", { params, body }));
}

export function saveOrder(market: Market, products: Commodity[]) {
  const body = { commodities: products.map(({ id }) => id) };
  return answer(
    api.PUT("/api/v1/markets/{market_id}/commodity-order", { params: { path: { market_id: market.id } }, body }),
  );
}

/** Such as `tomatoes-large`. It must be free, since saving under a product's id would replace that product. */
export function newId(name: string, { commodities }: Market): string {
  const parts = name
    .toLowerCase()
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .match(/[\p{L}\p{N}]+/gu) ?? ["product"];
  const stem = [...parts.join("-")].slice(0, LONGEST_ID).join("");
  const taken = new Set(commodities.map(({ id }) => id.toLowerCase()));
  let id = stem;
  for (let number = 2; taken.has(id); number += 1) id = `${stem}-${number}`;
  return id;
}
