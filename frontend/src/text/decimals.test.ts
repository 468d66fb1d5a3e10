import { expect, test } from "vitest";
import { readDecimal, sum, typed } from "./decimals";
import { money } from "./figures";

test.each([
  ["4,20", "4.2"],
  ["4.20", "4.2"],
  [" 150 ", "150"],
  [",5", "0.5"],
  ["4,", "4"],
  ["0,125", "0.125"],
  ["1250,125", "1250.125"],
  ["1,2500", "1.25"],
  ["1,250.50", "1250.5"],
  ["1.250,50", "1250.5"],
  ["1 250", "1250"],
  ["1\u202f250,5", "1250.5"],
  ["1,250,000", "1250000"],
  ["−3,5", "-3.5"],
  ["999999999999.999999999999", "999999999999.999999999999"],
])("%s is %s in every locale", (text, value) => {
  for (const mark of ".,") expect(readDecimal(text, "0.01", mark)).toEqual({ kind: "number", value });
});

test.each(["", ".", "-", "abc", "1e3", "NaN", "4,2,0", "12,50.5", "1,250,5", "1.250.00", "12 5", "€4", "0x10", "--4"])(
  "%s is not a number",
  (text) => expect(readDecimal(text)).toEqual({ kind: "unreadable" }),
);

test.each([
  ["1,250", "1250", "1,25"],
  ["1.250", "1250", "1.25"],
  ["10,000", "10000", "10"],
  ["4.255", "4255", "4.2550"],
])("%s is refused with both its readings", (text, whole, fraction) => {
  for (const mark of ".,") expect(readDecimal(text, "0.01", mark)).toEqual({ kind: "ambiguous", whole, fraction });
});

test("three decimals are taken only with the locale's mark, in a field that has three", () => {
  expect(readDecimal("1,250", "0.001", ",")).toEqual({ kind: "number", value: "1.25" });
  expect(readDecimal("1,250", "0.001", ".").kind).toBe("ambiguous");
});

test("what is put in an input reads back as the same number", () => {
  for (const value of ["0", "1250", "1.255", "-12.345", "0.001", "100.5", "1234.567"]) {
    for (const mark of ".,") expect(readDecimal(typed(value, mark), "1", mark)).toEqual({ kind: "number", value });
  }
});

test("money keeps digits that a float would lose", () => {
  expect(sum(["0.1", "0.2"]).toFixed()).toBe("0.3");
  expect(money("900719925474099.3125", { currency: "EUR" }).replace(/\D/g, "")).toBe("9007199254740993125");
});
