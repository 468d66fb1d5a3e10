import { expect, test } from "vitest";
import { levelsOf, limitsFor, pricesAt } from "./curves";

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

test("an either-or order counts for a product with what it did not trade of the others", () => {
  const alternatives = [{ commodity: "medium", price: "1" }];
  const orders = [
    { id: "bid", side: "buy" as const, commodity: "large", price: "1.2", quantity: "150", alternatives },
    { id: "ask", side: "sell" as const, commodity: "large", price: "1", quantity: "100" },
  ];
  const trades = [{ commodity: "large", quantity: "100", buy_order: "bid", sell_order: "ask" }];
  expect(limitsFor("medium", orders, { trades })).toEqual([{ side: "buy", price: "1", quantity: "50" }]);
  expect(limitsFor("large", orders, { trades }).map(({ quantity }) => quantity)).toEqual(["150", "100"]);
});
