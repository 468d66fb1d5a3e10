import { t as _ } from "@lingui/core/macro";

export const t = {
  title: _`What if the rules had been different?`,
  caveat: _`The same orders, under each way of setting prices. Traders might have bid otherwise under other rules.`,
  compare: _`Compare pricing rules`,
  again: _({ message: "Try again", context: "compare the rules again" }),
  running: _`Working it out…`,
  failed: _`The comparison was cut short.`,
  notAsked: _`No operator has asked for this comparison yet.`,
  onlyRule: _`This kind of market has only one way of setting prices.`,
  chosen: _`Used`,
  volume: _`Traded`,
  buyPrice: _`Buyers’ average`,
  sellPrice: _`Sellers’ average`,
  buyersGain: _`Buyers gain`,
  sellersGain: _`Sellers gain`,
  outcomes: {
    refused: _`These rules would not have taken these orders.`,
    out_of_time: _`There was not enough time to work this one out.`,
    failed: _`This one gave no result that passed the checks.`,
  },
  wholeSale: _`The amounts are for all products together. Each way of setting prices is tried on all of them.`,
  mixed: _`Each product's own`,
};
