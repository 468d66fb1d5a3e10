import { expect, test } from "vitest";
import { canonical } from "./hashes";

test("text is escaped and keys are sorted as Python's json.dumps does it", () => {
  const value = { "🍎": "\u007f\n", "～": [true, null], b: { 10: 1, 9: 'é"' } };
  expect(canonical(value)).toBe(
    String.raw`{"b":{"10":1,"9":"\u00e9\""},"\uff5e":[true,null],"\ud83c\udf4e":"\u007f\n"}`,
  );
});
