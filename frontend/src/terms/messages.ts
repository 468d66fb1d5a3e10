import { plural, t as _ } from "@lingui/core/macro";

export const t = {
  title: _`Delivery and payment`,
  delivery: _`Delivery`,
  payment: _`Payment`,
  from: (time: string) => _`from ${time}`,
  until: (time: string) => _`until ${time}`,
  tolerance: (share: string) =>
    _`A delivery that is up to ${share} short is paid as it arrives. Any other quantity needs the seller’s agreement.`,
  noTolerance: _`Delivering another quantity needs the seller’s agreement.`,
  ownTerms: _`Some products have terms of their own, shown in their rows.`,
  ownDelivery: (terms: string) => _`Delivery: ${terms}.`,
  direct: _`The buyer pays the seller directly.`,
  directWithin: (count: number) =>
    plural(count, {
      one: "The buyer pays the seller directly, within one day of delivery.",
      other: `The buyer pays the seller directly, within ${count} days of delivery.`,
    }),
  directAfterAuction: (count: number) =>
    plural(count, {
      one: "The buyer pays the seller directly, within one day of the auction.",
      other: `The buyer pays the seller directly, within ${count} days of the auction.`,
    }),
  buyersPay: (count: number) =>
    plural(count, {
      one: "Buyers pay the operator within one day of the invoice.",
      other: `Buyers pay the operator within ${count} days of the invoice.`,
    }),
  operatorPays: (count: number) =>
    plural(count, {
      one: "The operator pays sellers within one day of the account sale.",
      other: `The operator pays sellers within ${count} days of the account sale.`,
    }),
  taxAdded: (rate: string) => _`Tax of ${rate} is added to prices.`,
  taxByProduct: _`Tax is added to prices, at each product’s rate.`,
  plusTax: (rate: string) => _`Plus ${rate} tax.`,
  ownRates: _`A seller may have a tax rate of their own, which then applies instead.`,
  commissionTax: (rate: string) => _`Commission and fees are taxed at ${rate}.`,
  more: _`More about these terms`,
};
