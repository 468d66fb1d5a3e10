/** A market's unit is free text. The usual ones have a plural and a translation. */
import { messages } from "./language";

const UNITS = messages(
  {
    crate: ["crate", "crates"],
    box: ["box", "boxes"],
    bin: ["bin", "bins"],
    bag: ["bag", "bags"],
    sack: ["sack", "sacks"],
    tray: ["tray", "trays"],
    bunch: ["bunch", "bunches"],
    pallet: ["pallet", "pallets"],
    bushel: ["bushel", "bushels"],
    piece: ["piece", "pieces"],
    kg: ["kg", "kg"],
    lb: ["lb", "lb"],
    tonne: ["tonne", "tonnes"],
    litre: ["litre", "litres"],
    "m³": ["m³", "m³"],
  },
  {
    crate: ["caja", "cajas"],
    box: ["cartón", "cartones"],
    bin: ["palot", "palots"],
    bag: ["saco", "sacos"],
    sack: ["costal", "costales"],
    tray: ["bandeja", "bandejas"],
    bunch: ["manojo", "manojos"],
    pallet: ["palé", "palés"],
    bushel: ["bushel", "bushels"],
    piece: ["pieza", "piezas"],
    kg: ["kg", "kg"],
    lb: ["lb", "lb"],
    tonne: ["tonelada", "toneladas"],
    litre: ["litro", "litros"],
    "m³": ["m³", "m³"],
  },
);

const NAMES = new Map(Object.entries(UNITS));

export const USUAL_UNITS = [...NAMES.keys()];

/** "crate" */
export function unitName(unit: string): string {
  return NAMES.get(unit)?.[0] ?? unit;
}

/** "crates", to follow a number. For a unit that has no known plural, "× punnet". */
export function unitsName(unit: string, justOne = false): string {
  return NAMES.get(unit)?.[justOne ? 0 : 1] ?? (unit.length <= 3 ? unit : `× ${unit}`);
}
