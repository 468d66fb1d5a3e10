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
  annulled: _`Annulled`,
  corrected: _`Final, corrected since`,
  auctionAnnulled: _`This auction was annulled.`,
  productsAnnulled: (products: string) => _`Annulled: ${products}.`,
  annulledOn: (when: string) => _`The contracts were cancelled on ${when}, and any fees given back.`,
  operatorsReason: (reason: string) => _`The operator’s reason: ${reason}`,
  annulledTrade: {
    sell: (goods: string) => _`Your sale of ${goods} was annulled.`,
    buy: (goods: string) => _`Your purchase of ${goods} was annulled.`,
  },
  cancelledTrade: {
    sell: (goods: string) => _`Your sale of ${goods} was cancelled.`,
    buy: (goods: string) => _`Your purchase of ${goods} was cancelled.`,
  },
  changedTrade: {
    sell: (goods: string, amount: string, was: string) =>
      _`Your sale now stands at ${goods} for ${amount}. At the auction it was ${was}.`,
    buy: (goods: string, amount: string, was: string) =>
      _`Your purchase now stands at ${goods} for ${amount}. At the auction it was ${was}.`,
  },
  repricedTrade: {
    sell: (goods: string, amount: string) => _`Your sale of ${goods} now comes to ${amount}.`,
    buy: (goods: string, amount: string) => _`Your purchase of ${goods} now comes to ${amount}.`,
  },
  asPublished: _`As it was published`,
  publishedAs: (figure: string) => _`was ${figure}`,
  sinceResult: _`Corrected since`,
  nowTraded: _`Traded now`,
  nowSold: _`Sellers’ amount now`,
  wholeSale: _`In the whole sale`,
  eitherOr: {
    sell: {
      total: (goods: string) => _`You sold ${goods} in all.`,
      gain: (gain: string) => _`That is ${gain} above your price.`,
      offered: (price: string, gain: string) => _`It fetched ${price}, which is ${gain} above your price.`,
      beyond: (price: string) => _`It fetched ${price}, which is less than you asked.`,
      best: (product: string) => _`You sold ${product}, because none of your choices fetched more above your price.`,
      mixed: _`You sold a mix, because each of these fetched the same amount above your price for it.`,
    },
    buy: {
      total: (goods: string) => _`You bought ${goods} in all.`,
      gain: (gain: string) => _`That is ${gain} under your price.`,
      offered: (price: string, gain: string) => _`It cost ${price}, which is ${gain} under your price.`,
      beyond: (price: string) => _`It cost ${price}, which is more than you bid.`,
      best: (product: string) => _`You got ${product}, because none of your choices was further under your price.`,
      mixed: _`You got a mix, because each of these was the same amount under your price for it.`,
    },
  },
  atYourPrice: _`That is exactly your price.`,
  wentAtYourPrice: _`It went at exactly your price.`,
  noneTraded: _`None of it was traded.`,
  noBetter: _`It was no better a deal for you.`,
  eitherOf: (first: string, second: string) => _`${first} or ${second}`,
  allPrices: _`Prices of all products`,
  nothingTraded: _`Nothing was traded.`,
  product: _`Product`,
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
