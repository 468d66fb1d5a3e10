import { t as _ } from "@lingui/core/macro";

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
};
