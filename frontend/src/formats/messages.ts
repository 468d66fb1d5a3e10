import { t as _ } from "@lingui/core/macro";

export const t = {
  notDescribed: _`These pages have no description of this kind of market. Ask its operator for the rules.`,
  cautions: _`Good to know`,
  priceTick: _`Price step`,
  quantityStep: _`Quantity step`,
  priceFloor: _`Lowest price allowed`,
  priceCap: _`Highest price allowed`,
  quotesUnused: _`This market charges no freight, so freight quotes are not used and no carrier is paid. An operator can change that in its rules.`,
  forEachProduct: _`These rules hold for each product.`,
  withOwnRules: (count: number) => _`Products with rules of their own: ${count}`,
  hasOwnRules: _`It has rules of its own.`,
  rule: (name: string, value: string) => _`${name}: ${value}`,
};
