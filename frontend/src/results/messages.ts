import { t as _ } from "@lingui/core/macro";

export const t = {
  result: _`Result`,
  roundResult: (round: number) => _`After round ${round}`,
  notFinal: _`Nothing has been bought or sold. Only an auction’s final result makes contracts.`,
  final: {
    badge: _`Final`,
    nothing: { sell: _`You sold nothing.`, buy: _`You bought nothing.` },
    traded: {
      sell: (goods: string, price: string, unit: string) => _`You sold ${goods} at ${price} per ${unit}.`,
      buy: (goods: string, price: string, unit: string) => _`You bought ${goods} at ${price} per ${unit}.`,
    },
    tradedAtAbout: {
      sell: (goods: string, price: string, unit: string) => _`You sold ${goods} at about ${price} per ${unit}.`,
      buy: (goods: string, price: string, unit: string) => _`You bought ${goods} at about ${price} per ${unit}.`,
    },
    net: { sell: _`You receive`, buy: _`You pay` },
    beforeCommission: _`You receive, before commission`,
  },
  provisional: {
    badge: _`Provisional`,
    nothing: {
      sell: _`If this were final, you would sell nothing.`,
      buy: _`If this were final, you would buy nothing.`,
    },
    traded: {
      sell: (goods: string, price: string, unit: string) =>
        _`If this were final, you would sell ${goods} at ${price} per ${unit}.`,
      buy: (goods: string, price: string, unit: string) =>
        _`If this were final, you would buy ${goods} at ${price} per ${unit}.`,
    },
    tradedAtAbout: {
      sell: (goods: string, price: string, unit: string) =>
        _`If this were final, you would sell ${goods} at about ${price} per ${unit}.`,
      buy: (goods: string, price: string, unit: string) =>
        _`If this were final, you would buy ${goods} at about ${price} per ${unit}.`,
    },
    net: { sell: _`You would receive`, buy: _`You would pay` },
    beforeCommission: _`You would receive, before commission`,
  },
  partOf: (part: string, whole: string) => _`${part} of ${whole}`,
  reasons: {
    filled: _`Your whole order was matched.`,
    rationed: _`There was not enough on the other side at this price, so it was shared out.`,
    no_counterparty: _`There was nobody on the other side to trade with.`,
    requirements_unmet: _`Nothing on the other side fitted the requirements.`,
    trade_reduced: _`Your order was the last to be matched. In this market that order sets the price and does not trade.`,
    deferred: _`Your order still has time, so it waits for a later auction.`,
    reserve_not_met: _`The orders did not reach the owner’s reserve, so nothing was awarded.`,
  },
  pricedOut: { sell: _`Your price was too high to be matched.`, buy: _`Your price was too low to be matched.` },
  entry: {
    sell: (price: string) => _`You would have begun to sell at ${price} or less.`,
    buy: (price: string) => _`You would have begun to buy at ${price} or more.`,
  },
  yourOrder: (sentence: string) => _`Your order: ${sentence}`,
  noOrder: _`You had no order in this auction.`,
  fee: _`Fee`,
  ownFreight: _`Freight that you earn`,
  volume: _`Traded in all`,
  marketPrice: _`Market price`,
  buyersPay: _`Buyers’ price`,
  sellersGet: _`Sellers’ price`,
  welfare: _`Gains from trade`,
  transport: _`Transport`,
  operatorBalance: _`Operator’s balance`,
  allOrders: _`What each order got`,
  noOrders: _`Nobody sent an order.`,
  side: _`Side`,
  outcome: _({ message: "Outcome", context: "of an order" }),
  outcomes: {
    filled: _`Filled`,
    rationed: _`Shared out`,
    priced_out: _`Priced out`,
    no_counterparty: _`Nobody to trade with`,
    requirements_unmet: _`Requirements not met`,
    trade_reduced: _`Set the price`,
    deferred: _`Waits`,
    reserve_not_met: _`Reserve not met`,
  },
  downloadBook: _`Download the book`,
};
