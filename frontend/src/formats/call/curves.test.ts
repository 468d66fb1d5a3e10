import { expect, test } from "vitest";
import { levelsOf, pricesAt } from "./curves";

const levels = levelsOf([
  { side: "sell", price: "10", quantity: "5" },
  { side: "sell", price: "4.0", quantity: "0.1" },
  { side: "sell", price: "4", quantity: "0.2" },
  { side: "buy", price: "12", quantity: "1" },
  { side: "buy", price: "4", quantity: "2" },
]);

test("supply counts the asks at or under a price, and demand the bids at or over it", () => {
  expect(levels.map(({ price, supply, demand }) => [price, supply, demand].join(" "))).toEqual([
    "4 0.3 3",
    "10 5.3 1",
    "12 5.3 1",
  ]);
});

test("a curve gives the price of the unit at each quantity, and ends with its orders", () => {
  const quantities = [0, 0.3, 1, 3, 5.3];
  expect(pricesAt(quantities, levels, "supply")).toEqual([4, 4, 10, 10, 10]);
  expect(pricesAt(quantities, levels, "demand")).toEqual([12, 12, 12, 4, null]);
});
