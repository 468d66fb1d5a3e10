/** The words of the order form. */
import { t as _ } from "@lingui/core/macro";

export const t = {
  schedule: { sell: _`How much you will sell`, buy: _`How much you will buy` },
  scheduleHint: {
    sell: _`Start with the lowest price you will take. If a higher price would make you sell more, add a row with the new total.`,
    buy: _`Start with the highest price you will pay, delivered. If a lower price would make you buy more, add a row with the new total.`,
  },
  firstRoundHint: {
    sell: _`In later rounds you can raise these quantities, but never lower them or pass the last one. So make the last row all that you have.`,
    buy: _`In later rounds you can raise these quantities, but never lower them, pass the last one or pay more than the first price.`,
  },
  inAll: (units: string) => _`Total (${units})`,
  addRow: { sell: _`Add a higher price`, buy: _`Add a lower price` },
  removeRow: (row: number) => _`Remove row ${row}`,
  sortRows: _`Sort by price`,
  priceOrder: {
    sell: (price: string) => _`Give more than ${price}, the price above.`,
    buy: (price: string) => _`Give less than ${price}, the price above.`,
  },
  totals: (quantity: string) => _`These are totals, so give ${quantity} or more.`,
  scheduleSentence: {
    sell: (start: string, lowest: string, most: string, price: string) =>
      _`You sell up to ${start} at ${lowest}, rising to ${most} at ${price} or more.`,
    buy: (start: string, highest: string, most: string, price: string) =>
      _`You buy up to ${start} at ${highest}, rising to ${most} at ${price} or less.`,
  },
  fromNothing: {
    sell: (lowest: string, most: string, price: string) =>
      _`You start to sell above ${lowest}, rising to ${most} at ${price} or more.`,
    buy: (highest: string, most: string, price: string) =>
      _`You start to buy below ${highest}, rising to ${most} at ${price} or less.`,
  },
  point: (amount: string, price: string) => _`${amount} at ${price}`,
  inBetween: (points: string) => _`In between: ${points}.`,
  manyInBetween: (count: number) => _`There are ${count} more prices in between.`,
  forStandardLots: _`That is for standard lots: your ratings move the price and quantity of others.`,
  chart: {
    summary: _`Your quantity at each price. The table has the same figures.`,
    standing: _`Your order`,
    ceiling: _`Most allowed`,
    assigned: _`Your price`,
    lastChance: _`Last chance`,
    fixed: _`Fixed`,
  },
  lot: (tag: string) => _`Lot ${tag}`,
  destination: (tag: string) => _`Buyer ${tag}`,
  composition: _`What the lot is made of`,
  sharesAddUp: (total: string) => _`The shares add up to ${total}. Make that 100%.`,
  describeLot: _`Describe the lot`,
  description: _`Description`,
  listedHint: _`Members see this, but not your name, prices or quantities. It cannot be changed later.`,
  recipe: _`The mix you need`,
  recipeHint: _`Leave a box empty for no limit.`,
  recipeLaterHint: _`You can now only loosen these limits.`,
  atLeast: (product: string) => _`${product}, at least`,
  atMost: (product: string) => _`${product}, at most`,
  belowMinimum: _`This is below the minimum beside it.`,
  location: { sell: _`Where the lot is`, buy: _`Where to deliver` },
  locationHint: _`A map app shows these if you hold a finger on the spot. Members see the place, but not your name.`,
  locate: _`Use my position`,
  notLocated: _`Your device did not give its position. Allow that in the browser, or type the place.`,
  lat: _`Latitude`,
  lon: _`Longitude`,
  rateLots: _`Rate lots`,
  rateMoreLots: (rated: number) => _`Rate lots (${rated} rated)`,
  ratingHint: _`A lot that you do not rate counts as standard. Nobody else sees your ratings while the auction runs.`,
  lotToRate: _`Lot to rate`,
  factor: _`Yield`,
  factorHint: _`At 110%, 100 of this lot do the work of 110 standard ones.`,
  premium: _`Extra worth`,
  premiumHint: _`What you would pay on top for this lot. It can be negative.`,
  excluded: _`Never buy this lot`,
  unrate: _`Remove rating`,
  onYourSchedule: _`This is what your order asks for at that price, or your share of it.`,
};
