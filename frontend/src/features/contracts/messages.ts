import { plural, t as _ } from "@lingui/core/macro";

export const t = {
  contracts: _`Contracts`,
  contract: _`Contract`,
  number: (number: number) => _`No. ${number}`,
  all: _({ message: "All", context: "filter of contracts" }),
  noContracts: _`No contracts yet. They are made when an auction ends with a trade.`,
  theExchange: _`the exchange`,
  seller: _`Seller`,
  buyer: _`Buyer`,
  sellerAmount: _`Seller’s amount`,
  buyerAmount: _`Buyer’s amount`,
  deal: _`Trade`,
  soldTo: (name: string) => _`Sold to ${name}`,
  boughtFrom: (name: string) => _`Bought from ${name}`,
  carried: (from: string, to: string) => _`Carry from ${from} to ${to}`,
  agreed: (quantity: string) => _`of ${quantity} agreed`,
  claimed: (quantity: string) => _`${quantity} recorded`,
  refunded: (amount: string) => _`less a refund of ${amount}`,
  deliveryLists: _`Delivery lists`,
  papers: _`Invoices and account sales`,
  select: (contract: string) => _`Select ${contract}`,
  selectAll: _`Select all`,
  selectNone: _`Select none`,
  selected: (count: number) => _`${count} selected`,
  onlyNewest: (count: number) => _`Only the newest ${count} were looked at. Narrow the list to reach the others.`,
  noneToMark: _`None of these contracts is waiting for a mark.`,
  toMark: (count: number) =>
    plural(count, { one: "One contract will be marked.", other: `${count} contracts will be marked.` }),
  arrivedInFull: _`You confirm that the goods arrived in full, or as much as the seller has said. For any other quantity, open that contract first. This cannot be taken back, except by a dispute.`,
  leftOut: (count: number) =>
    plural(count, {
      one: "One more is left out, as it cannot take this mark.",
      other: `${count} more are left out, as they cannot take this mark.`,
    }),
  marked: (count: number) =>
    plural(count, { one: "One contract was marked.", other: `${count} contracts were marked.` }),
  othersTold: (count: number) =>
    plural(count, {
      one: "Your mark is on one contract. The other party confirms it.",
      other: `Your mark is on ${count} contracts. The other parties confirm them.`,
    }),
};
