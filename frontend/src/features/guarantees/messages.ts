import { t as _ } from "@lingui/core/macro";

export const t = {
  title: _`What these rules promise`,
  always: _`Always`,
  notAlways: _`Not always`,
  claims: {
    honest_prices_best: _`Giving your true price is best`,
    no_trader_loses: _`No trader does worse than their limit, before any commission`,
    operator_never_loses: _`The operator loses no money`,
    efficient: _`The trades give the greatest total gain`,
  },
  provisos: {
    rounding: _`These hold apart from rounding, by about one price step or quantity step on each delivery.`,
    one_clearing: _`Total gain is judged in each auction by itself, not over a day or a season.`,
  },
  honestyIsBest: _`With one order here, you do best by giving your true price.`,
  honestyIsBestInEach: _`With one order for a product, you do best by giving your true price.`,
  otherProducts: _`All other products`,
  honestyMayNotBe: _`Your price can affect what you pay or get, so your true price is not always your best one.`,
  withinLimit: _`You will never do worse than your limit.`,
  withinLimitButRounding: _`Apart from rounding, you will never do worse than your limit.`,
  beforeCommission: _`For a seller, that is before commission.`,
  canLose: _`A buyer can lose money here, even without buying anything.`,
};
