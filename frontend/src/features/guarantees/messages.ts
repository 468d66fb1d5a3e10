import { messages } from "@/text/language";

export const t = messages(
  {
    title: "What these rules promise",
    always: "Always",
    notAlways: "Not always",
    claims: {
      honest_prices_best: "Giving your true price is best",
      no_trader_loses: "No trader does worse than their limit, before any commission",
      operator_never_loses: "The operator loses no money",
      efficient: "The trades give the greatest total gain",
    },
    provisos: {
      rounding: "These hold apart from rounding, by about one price step or quantity step on each delivery.",
      one_clearing: "Total gain is judged in each auction by itself, not over a day or a season.",
    },
    honestyIsBest: "With one order here, you do best by giving your true price.",
    honestyMayNotBe: "Your price can affect what you pay or get, so your true price is not always your best one.",
    withinLimit: "You will never do worse than your limit.",
    withinLimitButRounding: "Apart from rounding, you will never do worse than your limit.",
    beforeCommission: "For a seller, that is before commission.",
    canLose: "A buyer can lose money here, even without buying anything.",
  },
  {
    title: "Qué prometen estas reglas",
    always: "Siempre",
    notAlways: "No siempre",
    claims: {
      honest_prices_best: "Lo mejor es dar su precio verdadero",
      no_trader_loses: "Nadie sale peor que su límite, antes de comisiones",
      operator_never_loses: "El operador no pierde dinero",
      efficient: "Las operaciones dan la mayor ganancia total",
    },
    provisos: {
      rounding: "Se cumplen salvo redondeo, de un paso de precio o de cantidad por entrega, más o menos.",
      one_clearing: "La ganancia total se mide en cada subasta por separado, no en un día ni en una temporada.",
    },
    honestyIsBest: "Con una sola orden aquí, lo mejor para usted es dar su precio verdadero.",
    honestyMayNotBe:
      "Su precio puede influir en lo que paga o cobra, así que su precio verdadero no siempre es el que más le conviene.",
    withinLimit: "Nunca saldrá peor que su límite.",
    withinLimitButRounding: "Salvo redondeo, nunca saldrá peor que su límite.",
    beforeCommission: "Para quien vende, eso es antes de la comisión.",
    canLose: "Aquí un comprador puede perder dinero, incluso sin comprar nada.",
  },
);
