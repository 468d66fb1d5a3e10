import { expect, test } from "vitest";
import type { Fill, Market } from "@/api/types";
import { fillSentence, netAmount } from "./fills";

const market = { unit: "crate", currency: "EUR" } as Market;
const fill = { side: "sell", quantity: "120", amount: "504", price: "4.2", fee: "0.07" } as Fill;

test("a provisional result reads differently from a final one, whether or not anything trades", () => {
  for (const each of [fill, { ...fill, quantity: "0", price: null }]) {
    expect(fillSentence(each, market, false)).not.toContain(fillSentence(each, market, true).slice(0, 8));
  }
});

test("a fee comes off what a seller gets, and on top of what a buyer pays", () => {
  expect(netAmount(fill).toFixed()).toBe("503.93");
  expect(netAmount({ ...fill, side: "buy" }).toFixed()).toBe("504.07");
});
