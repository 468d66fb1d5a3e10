import type { Side } from "@/api/types";
import { listed } from "./figures";
import { words } from "./words";

/** What a member may do. */
export function sidesText(sides: Side[]): string {
  return sides.length ? listed(sides.map((side) => words.sides[side])) : words.noSides;
}
