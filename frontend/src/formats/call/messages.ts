import { t as _ } from "@lingui/core/macro";

export const t = {
  title: _`Call market`,
  suits: { label: _`One uniform product`, hint: _`Any unit is as good as another, and only the price matters.` },
  servedByTime: _`Others gave the same price as you, and those who ordered earlier were served first.`,
  pricingQuestion: _`How is the price set?`,
  pricings: {
    uniform: {
      label: _`One price for everyone (recommended)`,
      hint: _`The easiest to explain. Every trade that suits both sides is made.`,
    },
    marginal: {
      label: _`The last matched bid and ask`,
      hint: _`Buyers pay the lowest matched bid and sellers get the highest matched ask. The exchange keeps the gap.`,
    },
    trade_reduction: {
      label: _`Leave out the last match`,
      hint: _`The last matched bid and ask set the prices and do not trade, so nobody who trades sets their own price.`,
    },
    two_price: {
      label: _`Two prices and a fee`,
      hint: _`Each side gets the best price that clears. A fee on those who trade pays for the gap.`,
    },
  },
  tiesQuestion: _`When orders tie at the last price`,
  ties: { pro_rata: _`Share by size`, time: _`Earliest first` },
  k: _`Where in the range of clearing prices`,
  kHint: _`Often several prices would do. 0 favours buyers, 100 favours sellers, and 50 is halfway.`,
  howItWorks: _`Everyone sends sealed orders. At the deadline the highest bids are matched with the lowest asks, and nobody trades at a price worse than their limit.`,
  pricingRules: {
    uniform: _`Everyone trades at the same price.`,
    marginal: _`Buyers pay the lowest matched bid, and sellers get the highest matched ask.`,
    trade_reduction: _`The last matched bid and ask set the prices for the others, and do not trade. Each trader has one order a side.`,
    two_price: _`Buyers pay the lowest price that clears, and sellers get the highest. Those who trade share a fee that covers the gap.`,
  },
  placeInRange: (percent: string) => _`If a range of prices would do, the price is ${percent}% of the way up it.`,
  tieRules: {
    pro_rata: _`Orders that tie at the last price share in proportion to their size.`,
    time: _`Orders that tie at the last price are served earliest first. Changing an order sends it to the back.`,
  },
  warnings: {
    uniform: _`A trader whose order is the last to be matched can move the price, so a large one may gain by not giving their true price.`,
    marginal: _`The last matched orders set their own prices, so traders can gain by not giving their true prices.`,
    trade_reduction: _`One match is always given up. With only one buyer or one seller matched, nothing trades.`,
    two_price: _`Traders do not know their fee until the auction ends, and can gain by not giving their true prices.`,
  },
  supplyAndDemand: _`Supply and demand`,
  supply: _`Supply`,
  demand: _`Demand`,
  clearingPoint: _`Clearing point`,
  buyersPay: _`Buyers pay`,
  sellersGet: _`Sellers get`,
  curvesMeet: (volume: string, price: string) => _`Supply and demand. Buyers got ${volume} at ${price}.`,
  nothingTraded: _`Supply and demand. Nothing was traded.`,
  product: _`Product`,
  noOrdersForIt: _`No order was left for this product.`,
  eitherOrInChart: _`An order with alternatives counts here, less what it traded of other products. Those products’ prices bear on this one’s, so it may lie off the crossing.`,
};
