/** The words of the rules form, and the rules in words. */
import { t as _ } from "@lingui/core/macro";

export const t = {
  title: _`Blend market`,
  lotPrices: _`A price for each lot`,
  suits: {
    label: _`Lots that differ in mix, quality or place`,
    hint: _`Buyers need a certain mix, freight matters, or traders want several rounds to find the price.`,
  },
  products: _`Ingredients that lots are made of`,
  productsHint: _`One to a line, such as sweet and tart. Leave it empty if there is only one.`,
  tooManyProducts: (most: number) => _`Give at most ${most} ingredients.`,
  freightQuestion: _`How is freight paid?`,
  freights: {
    none: { label: _`No freight`, hint: _`It is in the price, or arranged outside the market.` },
    tariff: { label: _`By distance`, hint: _`The seller delivers at a tariff, unless a member quotes less.` },
    quotes: { label: _`By quote`, hint: _`Goods can only move on routes that a member has quoted.` },
  },
  freightRate: _`Tariff for each km`,
  roadFactor: _`Road factor`,
  roadFactorHint: _`Km by road for each km in a straight line.`,
  kindQuestion: _`How many rounds?`,
  kinds: {
    sealed: { label: _`One sealed round`, hint: _`The quickest. Traders give their whole schedule at once.` },
    tatonnement: {
      label: _`Several rounds`,
      hint: _`Traders see their price after each round, and offer more until prices settle.`,
    },
  },
  band: _`Price band`,
  bandHint: _`Prices have settled once they move by less. Try 2% of the usual price: a narrow band takes more rounds.`,
  roundLength: _`Each later round lasts`,
  recessLength: _`Break between rounds`,
  maxRounds: _`Most rounds`,
  recipeStep: _`Least change to a recipe`,
  listingLength: _`Time for listing lots first`,
  listingHint: _`After it no lot can be added, so buyers can rate them all. With 0, lots are listed during round 1.`,
  minutes: _`minutes`,
  howItWorks: _`Each trader says how much they want at each price. The market works out who should deliver what to whom, and sets one price for each lot.`,
  madeOf: (products: string) => _`Lots are made of ${products}. A buyer can set limits on the mix that they get.`,
  byTariff: (rate: string, unit: string) =>
    _`Buyers also pay freight: ${rate} per ${unit} and km to the seller, who delivers, or a member’s lower quote.`,
  byQuote: _`Goods move only on routes that a member has quoted. The buyer pays the lowest quote.`,
  shading: _`A large trader can move prices, and so may gain by asking for less than they really want.`,
};
