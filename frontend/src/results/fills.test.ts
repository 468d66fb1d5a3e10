import { expect, test } from "vitest";
import type { Fill, Market, Result } from "@/api/types";
import { Big } from "@/text/decimals";
import { fillSentence, netAmount, ownFreight } from "./fills";

const market = { unit: "crate", currency: "EUR" } as Market;
const fill = { side: "sell", quantity: "120", amount: "504", price: "4.2", fee: "0.07" } as Fill;

test("a provisional result reads differently from a final one, whether or not anything trades", () => {
  for (const each of [fill, { ...fill, quantity: "0", price: null }]) {
    expect(fillSentence(each, market, false)).not.toContain(fillSentence(each, market, true).slice(0, 8));
  }
});

test("a fee comes off what a seller gets, and on top of what a buyer pays", () => {
  expect(netAmount(fill, Big("0")).toFixed()).toBe("503.93");
  expect(netAmount({ ...fill, side: "buy" }, Big("0")).toFixed()).toBe("504.07");
});

test("freight is a trader's own only on this order's trades that it carries", () => {
  const lot = { ...fill, order: "lot", trader: "farm", fee: "0" };
  const trades = [
    { sell_order: "lot", buy_order: "bid", carrier: "farm", transport: "30" },
    { sell_order: "lot", buy_order: "bid", carrier: null, transport: "7" },
    { sell_order: "other", buy_order: "bid", carrier: "farm", transport: "2" },
  ] as Result["trades"];
  expect(netAmount(lot, ownFreight(lot, trades)).toFixed()).toBe("534");
  const bid = { ...lot, order: "bid", side: "buy" } as Fill;
  expect(netAmount(bid, ownFreight(bid, trades)).toFixed()).toBe("472");
});
