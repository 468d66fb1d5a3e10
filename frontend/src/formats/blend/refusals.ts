import type { Problem } from "@/api/types";
import { figure } from "@/text/figures";
import { messages } from "@/text/language";
import { percent } from "./inputs";

const allowed = messages(
  {
    quantity: (price: string, least: string, most: string) =>
      `At a price of ${price}, your quantity must be from ${least} to ${most}.`,
    oneQuantity: (price: string, quantity: string) => `At a price of ${price}, your quantity must stay ${quantity}.`,
    share: (standing: string, least: string, most: string) => `Keep ${standing}, or give from ${least} to ${most}.`,
  },
  {
    quantity: (price, least, most) => `A un precio de ${price}, su cantidad debe estar entre ${least} y ${most}.`,
    oneQuantity: (price, quantity) => `A un precio de ${price}, su cantidad debe seguir en ${quantity}.`,
    share: (standing, least, most) => `Mantenga ${standing}, o indique entre ${least} y ${most}.`,
  },
);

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

export const refusals = messages(
  {
    quantity_lowered: withQuantities("After round 1 a quantity cannot go down."),
    eligibility_exceeded: withQuantities("An order cannot pass its maximum from round 1, nor a buyer’s highest price."),
    band_frozen: withQuantities("Your order is fixed around the prices of earlier rounds."),
    recipe_tightened: withShares("After round 1 a mix can only be loosened."),
    not_a_raise: "You already have more than this at that price.",
    too_many_points: "Your order has too many rows for one more. Edit the whole order, and remove some.",
    not_in_first_round: "No order can be added after round 1.",
    withdrawal_closed: "An order cannot be withdrawn after round 1.",
    listing_closed: "The time for listing lots is over, so no lot can be added.",
    listing_fixed: "This can no longer be changed, as others have relied on it.",
    unknown_order: "This lot or buyer is no longer listed.",
  },
  {
    quantity_lowered: withQuantities("Tras la ronda 1 una cantidad no puede bajar."),
    eligibility_exceeded: withQuantities(
      "Una orden no puede superar su máximo de la ronda 1, ni el precio máximo de un comprador.",
    ),
    band_frozen: withQuantities("Su orden está fijada en torno a los precios de rondas anteriores."),
    recipe_tightened: withShares("Tras la ronda 1 una mezcla solo se puede relajar."),
    not_a_raise: "Ya tiene más que esto a ese precio.",
    too_many_points: "Su orden tiene demasiadas filas para una más. Edite toda la orden y quite algunas.",
    not_in_first_round: "No se pueden añadir órdenes tras la ronda 1.",
    withdrawal_closed: "No se puede retirar una orden tras la ronda 1.",
    listing_closed: "El plazo para presentar lotes ha terminado, y no se pueden añadir más.",
    listing_fixed: "Esto ya no se puede cambiar, porque otros han contado con ello.",
    unknown_order: "Este lote o comprador ya no figura en la lista.",
  },
);

export const cautions = messages(
  {
    entry_price_reveals_limit:
      "An order that gets nothing is told the price at which it would trade. That can equal your limit.",
    rounding:
      "Deliveries are rounded to whole steps. On a small order that can put the mix or the price slightly outside your limits.",
  },
  {
    entry_price_reveals_limit:
      "A una orden que no consigue nada se le dice a qué precio habría operado. Puede coincidir con su límite.",
    rounding:
      "Las entregas se redondean a pasos enteros. En una orden pequeña, la mezcla o el precio pueden quedar algo fuera de sus límites.",
  },
);
