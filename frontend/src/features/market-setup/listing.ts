/** A list of products for a market that is yet to be made. The server reads it, as it does any sheet. */
import { readOnce } from "@/api/cache";
import { answer, api } from "@/api/client";
import type { Schemas } from "@/api/types";
import { asBody, type Hints } from "@/features/sheets/importing";
import { inPercent, typed } from "@/text/decimals";

export type Listed = Schemas["ListedCommodity"];

/** `unit` is for each product that names none. */
export function readSheet(content: Blob, unit: string, hints: Hints = {}) {
  const params = { query: { ...hints, unit: unit || undefined } };
  return answer(api.POST("/api/v1/commodities/preview", { params, ...asBody(content) }));
}

export function readList(list: string, unit: string) {
  return readOnce(["list of products", list, unit], () => readSheet(new Blob([list]), unit));
}

const quoted = (cell: string) => (cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell);

/** As cells that were copied from a spreadsheet, so that a file can be changed like a typed list. */
export function asText(products: Listed[]): string {
  const columns: (keyof Listed)[] = ["name", "unit", "group", "id"];
  if (products.some(({ active }) => !active)) columns.push("active");
  if (products.some(({ tax_rate }) => tax_rate != null)) columns.push("tax_rate");
  const rows = products.map((product) => {
    const cells = { ...product, tax_rate: product.tax_rate && `${typed(inPercent(product.tax_rate), ".")}%` };
    return columns.map((column) => quoted(String(cells[column] ?? "")));
  });
  return [columns, ...rows].map((cells) => cells.join("\t")).join("\n");
}
