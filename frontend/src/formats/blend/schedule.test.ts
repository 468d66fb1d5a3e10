import { expect, test } from "vitest";
import { curveAt, quantityAt } from "./schedule";

const demand = [
  { price: "7", quantity: "100" },
  { price: "3", quantity: "300" },
];

test.each([
  ["7.01", "0"],
  ["7", "100"],
  ["5", "200"],
  ["1", "300"],
])("a bid at %s takes %s", (price, quantity) => {
  expect(quantityAt("buy", demand, price).toFixed()).toBe(quantity);
});

test("a limit is level before its first point", () => {
  expect(curveAt("buy", demand, "9").toFixed()).toBe("100");
});
