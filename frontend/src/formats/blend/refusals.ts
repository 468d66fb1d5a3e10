import { t as _ } from "@lingui/core/macro";
import type { Problem } from "@/api/types";
import { figure } from "@/text/figures";
import { percent } from "./inputs";

const allowed = {
  quantity: (price: string, least: string, most: string) =>
    _`At a price of ${price}, your quantity must be from ${least} to ${most}.`,
  oneQuantity: (price: string, quantity: string) => _`At a price of ${price}, your quantity must stay ${quantity}.`,
  share: (standing: string, least: string, most: string) => _`Keep ${standing}, or give from ${least} to ${most}.`,
};

/** The rule, then the price at which it breaks and the quantities allowed there. */
function withQuantities(rule: string) {
  return ({ facts: { price, least, most } }: Problem) => {
    if (!price || !least || !most) return rule;
    const [at, from, to] = [figure(price), figure(least), figure(most)];
    return `${rule} ${from === to ? allowed.oneQuantity(at, from) : allowed.quantity(at, from, to)}`;
  };
}

function withShares(rule: string) {
  return ({ facts: { standing, least, most } }: Problem) =>
    standing && least && most ? `${rule} ${allowed.share(percent(standing), percent(least), percent(most))}` : rule;
}

export const refusals = {
  quantity_lowered: withQuantities(_`After round 1 a quantity cannot go down.`),
  eligibility_exceeded: withQuantities(_`An order cannot pass its maximum from round 1, nor a buyer’s highest price.`),
  band_frozen: withQuantities(_`Your order is fixed around the prices of earlier rounds.`),
  recipe_tightened: withShares(_`After round 1 a mix can only be loosened.`),
  not_a_raise: _`You already have more than this at that price.`,
  too_many_points: _`Your order has too many rows for one more. Edit the whole order, and remove some.`,
  not_in_first_round: _`No order can be added after round 1.`,
  withdrawal_closed: _`An order cannot be withdrawn after round 1.`,
  listing_closed: _`The time for listing lots is over, so no lot can be added.`,
  listing_fixed: _`This can no longer be changed, as others have relied on it.`,
  unknown_order: _`This lot or buyer is no longer listed.`,
};

export const cautions = {
  entry_price_reveals_limit: _`An order that gets nothing is told the price at which it would trade. That can equal your limit.`,
  rounding: _`Deliveries are rounded to whole steps. On a small order that can put the mix or the price slightly outside your limits.`,
};
