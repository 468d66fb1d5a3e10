/** The order of a market's products. Those of one group stay together. */
import type { Commodity } from "@/api/commodities";

type Product = Pick<Commodity, "id" | "name" | "group">;

/** As a trader's list has them: each group at the place of its first product, and last those with none. */
export function blocksOf<Each extends Product>(products: Each[]): Each[][] {
  const groups = [...new Set(products.flatMap(({ group }) => group ?? [])), null];
  return groups.map((name) => products.filter(({ group }) => group === name));
}

function swapped<Item>(items: Item[], index: number, step: number): Item[] | undefined {
  const other = items[index + step];
  return other && items.with(index, other).with(index + step, items[index]!);
}

/** One place up or down, if it can go there. At the edge of its group, a product takes the whole group along. */
export function moved<Each extends Product>(blocks: Each[][], product: Each, step: -1 | 1): Each[] | undefined {
  const index = blocks.findIndex((block) => block.includes(product));
  const within = swapped(blocks[index]!, blocks[index]!.indexOf(product), step);
  if (within) return blocks.with(index, within).flat();
  if (product.group == null) return undefined;
  return swapped(blocks.slice(0, -1), index, step)?.flat().concat(blocks.at(-1)!);
}

export function byName<Each extends Product>(products: Each[], locale: string): Each[] {
  const { compare } = new Intl.Collator(locale, { numeric: true });
  return blocksOf(products.toSorted((a, b) => compare(a.group ?? "", b.group ?? "") || compare(a.name, b.name))).flat();
}
