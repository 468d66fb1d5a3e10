import { t as _ } from "@lingui/core/macro";

export const t = {
  howTiersWork: _`At most one tier applies, and its price is for every unit. A quantity in no tier will not trade.`,
  tier: (number: number) => _`Tier ${number}`,
  addTier: _`Add a tier`,
  from: _`From`,
  to: _`Up to`,
  exact: _`One exact quantity, for a total`,
  total: { sell: _`Lowest total you will take`, buy: _`Highest total you will pay` },
  overlaps: (other: number) => _`Tier ${other} covers some of the same quantities. Change one of the two.`,
  range: (least: string, most: string) => _`${least} to ${most}`,
  goodsAt: {
    sell: (goods: string, price: string) => _`${goods}, for at least ${price}`,
    buy: (goods: string, price: string) => _`${goods}, for at most ${price}`,
  },
  lot: {
    sell: (goods: string, total: string) => _`exactly ${goods}, for at least ${total} in all`,
    buy: (goods: string, total: string) => _`exactly ${goods}, for at most ${total} in all`,
  },
  either: (one: string, other: string) => _`${one}; or ${other}`,
  oneOf: {
    sell: (choices: string) => _`You sell ${choices}.`,
    buy: (choices: string) => _`You buy ${choices}.`,
  },
};
