import { plural, t as _ } from "@lingui/core/macro";

export const t = {
  search: _`Find a product`,
  myProducts: _`My products`,
  otherProducts: _`Other products`,
  alsoOpposite: {
    sell: (count: number) =>
      plural(count, {
        one: "You also have a bid. Choose Buy to see it.",
        other: `You also have ${count} bids. Choose Buy to see them.`,
      }),
    buy: (count: number) =>
      plural(count, {
        one: "You also have an offer. Choose Sell to see it.",
        other: `You also have ${count} offers. Choose Sell to see them.`,
      }),
  },
  repeat: _`Repeat my last list`,
  repeated: _`Your last list is filled in. Check it, and send it.`,
  notOnSale: (products: string) => _`Left out, as this sale does not take them: ${products}.`,
  onlyFirst: (products: string) => _`You had several orders for these, and only the first is repeated: ${products}.`,
  lastPrice: {
    market: (price: string) => _`Last price ${price}`,
    own: (price: string) => _`Your last price ${price}`,
    average: (price: string) => _`Last average ${price}`,
  },
  pricePer: {
    sell: (unit: string) => _`Lowest price per ${unit}`,
    buy: (unit: string) => _`Highest price per ${unit}`,
  },
  open: { sell: _`Make an offer`, buy: _`Make a bid` },
  clear: _({ message: "Clear", context: "empty a row" }),
  undo: _`Undo`,
  details: _`Details`,
  notSent: _`Not sent yet`,
  toWithdraw: _`Withdrawn when you send`,
  standsAs: (sentence: string) => _`Until you send, this stands: ${sentence}`,
  otherOrders: (count: number) =>
    plural(count, {
      one: "You have another order for this product. Sending the list leaves it as it is.",
      other: `You have ${count} other orders for this product. Sending the list leaves them as they are.`,
    }),
  orInstead: _`Or instead…`,
  instead: _`Or instead`,
  alternativeNumber: (number: number) => _`Alternative ${number}`,
  anyMix: {
    sell: _`The quantity is for all of these together. You sell whichever fetches the most above your price for it, or a mix. The total counts your lowest price.`,
    buy: _`The quantity is for all of these together. You get whichever is furthest under your price for it, or a mix. The total counts your highest price.`,
  },
  atYourPrices: {
    sell: (count: number) => plural(count, { one: "1 offer, at your price", other: `${count} offers, at your prices` }),
    buy: (count: number) => plural(count, { one: "1 bid, at your price", other: `${count} bids, at your prices` }),
  },
  unsent: (count: number) =>
    plural(count, { one: "1 change is not sent yet.", other: `${count} changes are not sent yet.` }),
  creditLeft: (used: string, limit: string, left: string) => _`Credit: ${used} of ${limit} used, ${left} left.`,
  creditOver: (used: string, limit: string, over: string) => _`Credit: ${used} of ${limit} used, ${over} too much.`,
  creditElsewhere: (amount: string) => _`What you still owe and other auctions use ${amount} of it.`,
  send: _`Send my list`,
  received: _`Your list was received.`,
  nothingToSend: _`There is nothing to send. Fill in a product first.`,
  nothingSent: (product: string, more: number) =>
    more ? _`Nothing was sent. Look at ${product} and ${more} more.` : _`Nothing was sent. Look at ${product}.`,
  changedElsewhere: _`This order has changed since you began typing. Check it, and send again to replace it with yours.`,
};
