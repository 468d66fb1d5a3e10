import { expect, test } from "vitest";
import { blocksOf, byName, moved } from "./arranging";

const products = [
  { id: "leeks", name: "Leeks", group: null },
  { id: "plum", name: "Plum", group: "Tomatoes" },
  { id: "mint", name: "Mint", group: "Herbs" },
  { id: "kale", name: "Kale", group: null },
  { id: "beef", name: "Beef", group: "Tomatoes" },
];
const ids = (list?: typeof products) => list?.map(({ id }) => id).join(" ");

test.each([
  ["beef", -1, "beef plum mint leeks kale"],
  ["beef", 1, "mint plum beef leeks kale"],
  ["kale", -1, "plum beef mint kale leeks"],
  ["plum", -1, undefined],
  ["mint", 1, undefined],
  ["leeks", -1, undefined],
] as const)("moving %s by %i keeps groups together and first", (id, step, order) => {
  const product = products.find((each) => each.id === id)!;
  expect(ids(moved(blocksOf(products), product, step))).toBe(order);
});

test("groups are sorted by their own names", () => {
  expect(ids(byName(products, "en"))).toBe("mint beef plum kale leeks");
});
