import { t as _ } from "@lingui/core/macro";

export const t = {
  title: _`Discount market`,
  suits: {
    label: _`One product, with volume discounts`,
    hint: _`Many small buyers are pooled, to reach prices that sellers give only for large quantities.`,
  },
  pricingQuestion: _`When the last orders are left out to set the prices`,
  pricings: {
    trade_reduction: {
      label: _`The exchange keeps the gap (recommended)`,
      hint: _`Buyers then pay the bid that was left out, and sellers get the highest price among the matched tiers.`,
    },
    balanced: {
      label: _`Both sides share the gap`,
      hint: _`Everyone then trades midway between the bid that was left out and the highest price among the matched tiers.`,
    },
  },
  howItWorks: _`Sellers give prices by quantity. Buyers’ sealed bids are pooled, so that together they reach discounts that none could reach alone. Each trader has one order a side.`,
  howPriced: _`If it suits everyone in the pool, the price is midway between the best bid and the best ask outside it. If not, the pool’s last bid and dearest sellers are left out.`,
  needsTwoASide: _`Nothing trades unless at least two buyers and two sellers send orders.`,
  notTruthful: _`A trader can sometimes gain by not giving their true price.`,
  rationed: {
    buy: _`The sellers’ quantities ran out. Buyers who ordered earlier were served first.`,
    sell: _`The pooled buyers needed less than your largest quantity.`,
  },
  leftOut: _`Your price was good enough, but this market leaves the last matches out so that they can set the price.`,
  didNotFit: _`Your price was good enough, but the quantities did not fit the sellers’ tiers.`,
};
