import { plural, t as _ } from "@lingui/core/macro";

export const t = {
  home: _`Home`,
  exchange: _`Your exchange`,
  welcome: _`Welcome`,
  noMarkets: _`There is no market for you yet. Once an operator admits you to one, it appears here.`,
  firstSteps: [
    _`Make a market.`,
    _`Add traders, and admit them to it as members.`,
    _`Send each trader an invitation link.`,
  ],
  firstMarket: _`Make your first market`,
  newMarket: _`New market`,
  needsYou: _`Needs you`,
  runningNow: _`Running now`,
  comingUp: _`Coming up`,
  nothingRunning: _`No auction is running just now.`,
  view: _`View the auction`,
  placeOrder: _`Place an order`,
  fillInList: _`Fill in my list`,
  products: (count: number) => _`${count} products`,
  noOrderYet: _`No order yet`,
  ordersIn: (count: number) => plural(count, { one: "Your order is in", other: `${count} orders in` }),
  latestResults: _`Your latest results`,
  noResults: _`When an auction that you ordered in ends, what you got appears here.`,
  moreOrders: (count: number) => _`And ${count} more.`,
  moreMarkets: _`Show more markets`,
};
