/** A market's unit is free text. The usual ones have a plural and a translation. */
import { plural } from "@lingui/core/macro";

const UNITS = {
  crate: (count: number) => plural(count, { one: "crate", other: "crates" }),
  box: (count: number) => plural(count, { one: "box", other: "boxes" }),
  bin: (count: number) => plural(count, { one: "bin", other: "bins" }),
  bag: (count: number) => plural(count, { one: "bag", other: "bags" }),
  sack: (count: number) => plural(count, { one: "sack", other: "sacks" }),
  tray: (count: number) => plural(count, { one: "tray", other: "trays" }),
  bunch: (count: number) => plural(count, { one: "bunch", other: "bunches" }),
  head: (count: number) => plural(count, { one: "head", other: "heads" }),
  pallet: (count: number) => plural(count, { one: "pallet", other: "pallets" }),
  bushel: (count: number) => plural(count, { one: "bushel", other: "bushels" }),
  piece: (count: number) => plural(count, { one: "piece", other: "pieces" }),
  kg: (count: number) => plural(count, { one: "kg", other: "kg" }),
  lb: (count: number) => plural(count, { one: "lb", other: "lb" }),
  tonne: (count: number) => plural(count, { one: "tonne", other: "tonnes" }),
  litre: (count: number) => plural(count, { one: "litre", other: "litres" }),
  "m³": (count: number) => plural(count, { one: "m³", other: "m³" }),
};

/** Stands for each product's own unit, where they differ. */
export const ANY_UNIT = "unit";

const NAMES = new Map(Object.entries(UNITS)).set(ANY_UNIT, (count) => plural(count, { one: "unit", other: "units" }));

export const USUAL_UNITS = Object.keys(UNITS);

/** "crate" */
export function unitName(unit: string): string {
  return NAMES.get(unit)?.(1) ?? unit;
}

/** "crates", to follow a number, or with no `count` to head a column of them. For a unit that has no known plural, "× punnet". */
export function unitsName(unit: string, count = 100): string {
  return NAMES.get(unit)?.(count) ?? (unit.length <= 3 ? unit : `× ${unit}`);
}
