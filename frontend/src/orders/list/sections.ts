import type { Commodity } from "@/api/commodities";
import { t } from "./messages";
import type { Row } from "./rows";

export interface Section {
  key: string;
  /** A list with no groups needs none. */
  heading?: string;
  rows: Row[];
}

/** The trader's own products, then each group where the operator first has it, and then those in no group. */
export function sectionsOf(rows: Row[], mine: Set<string>): Section[] {
  const own: Section = { key: "mine", heading: t.myProducts, rows: [] };
  const rest: Section = { key: "rest", rows: [] };
  const groups = new Map<string, Section>();
  for (const row of rows) {
    const { id, group } = row.listing.product;
    if (group && !groups.has(group)) groups.set(group, { key: `group ${group}`, heading: group, rows: [] });
    (mine.has(id) ? own : group ? groups.get(group)! : rest).rows.push(row);
  }
  if (rest.rows.length < rows.length) rest.heading = t.otherProducts;
  return [own, ...groups.values(), rest].filter((section) => section.rows.length);
}

function plain(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** Every word must be in its name or its group's, in any case and with or without accents. */
export function matches({ name, group }: Commodity, search: string): boolean {
  if (!search) return true;
  const text = plain(`${name} ${group ?? ""}`);
  return plain(search)
    .split(/[\s,]+/)
    .every((word) => text.includes(word));
}
