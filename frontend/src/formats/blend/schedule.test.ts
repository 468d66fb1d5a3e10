import { expect, test } from "vitest";
import { Big } from "@/text/decimals";
import { curveAt, nextRaise, quantityAt } from "./schedule";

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

test.each([
  ["50", "200", "70"],
  ["50.5", "200", "75"],
  ["50", "64.9", "60"],
  ["50", "54", undefined],
])("one tap raises %s of 200, under a ceiling of %s and in steps of 5, to %s", (now, ceiling, raised) => {
  expect(nextRaise(Big(now), Big(ceiling), "200", "5")?.toFixed()).toBe(raised);
});

test("a limit is level before its first point", () => {
  expect(curveAt("buy", demand, "9").toFixed()).toBe("100");
});
