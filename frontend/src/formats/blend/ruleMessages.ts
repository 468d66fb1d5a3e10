/** The words of the rules form, and the rules in words. */
import { messages } from "@/text/language";

export const t = messages(
  {
    title: "Blend market",
    lotPrices: "A price for each lot",
    suits: {
      label: "Lots that differ in mix, quality or place",
      hint: "Buyers need a certain mix, freight matters, or traders want several rounds to find the price.",
    },
    products: "Kinds that lots are made of",
    productsHint: "One to a line, such as sweet and tart. Leave it empty if there is only one kind.",
    tooManyProducts: (most: number) => `Give at most ${most} kinds.`,
    freightQuestion: "How is freight paid?",
    freights: {
      none: { label: "No freight", hint: "It is in the price, or arranged outside the market." },
      tariff: { label: "By distance", hint: "The seller delivers at a tariff, unless a member quotes less." },
      quotes: { label: "By quote", hint: "Goods can only move on routes that a member has quoted." },
    },
    freightRate: "Tariff for each km",
    roadFactor: "Road factor",
    roadFactorHint: "Km by road for each km in a straight line.",
    kindQuestion: "How many rounds?",
    kinds: {
      sealed: { label: "One sealed round", hint: "The quickest. Traders give their whole schedule at once." },
      tatonnement: {
        label: "Several rounds",
        hint: "Traders see their price after each round, and offer more until prices settle.",
      },
    },
    band: "Price band",
    bandHint: "Prices have settled once they move by less. Try 2% of the usual price: a narrow band takes more rounds.",
    roundLength: "Each later round lasts",
    recessLength: "Break between rounds",
    maxRounds: "Most rounds",
    recipeStep: "Least change to a recipe",
    listingLength: "Time for listing lots first",
    listingHint: "After it no lot can be added, so buyers can rate them all. With 0, lots are listed during round 1.",
    minutes: "minutes",
    howItWorks:
      "Each trader says how much they want at each price. The market works out who should deliver what to whom, and sets one price for each lot.",
    madeOf: (products: string) => `Lots are made of ${products}. A buyer can set limits on the mix that they get.`,
    byTariff: (rate: string, unit: string) =>
      `Buyers also pay freight: ${rate} per ${unit} and km to the seller, who delivers, or a member’s lower quote.`,
    byQuote: "Goods move only on routes that a member has quoted. The buyer pays the lowest quote.",
    shading: "A large trader can move prices, and so may gain by asking for less than they really want.",
  },
  {
    title: "Mercado de mezclas",
    lotPrices: "Un precio por lote",
    suits: {
      label: "Lotes que difieren en mezcla, calidad o lugar",
      hint: "Los compradores necesitan cierta mezcla, el transporte importa o se quieren varias rondas para hallar el precio.",
    },
    products: "Clases que componen los lotes",
    productsHint: "Una por línea, como dulce y ácida. Déjelo vacío si solo hay una clase.",
    tooManyProducts: (most) => `Indique como máximo ${most} clases.`,
    freightQuestion: "¿Cómo se paga el transporte?",
    freights: {
      none: { label: "Sin transporte", hint: "Va en el precio o se acuerda fuera del mercado." },
      tariff: {
        label: "Por distancia",
        hint: "El vendedor entrega según una tarifa, salvo que un miembro cotice menos.",
      },
      quotes: { label: "Por cotización", hint: "La mercancía solo viaja por rutas que un miembro haya cotizado." },
    },
    freightRate: "Tarifa por km",
    roadFactor: "Factor de carretera",
    roadFactorHint: "Km por carretera por cada km en línea recta.",
    kindQuestion: "¿Cuántas rondas?",
    kinds: {
      sealed: {
        label: "Una ronda a sobre cerrado",
        hint: "Lo más rápido. Cada uno da todas sus cantidades de una vez.",
      },
      tatonnement: {
        label: "Varias rondas",
        hint: "Cada uno ve su precio tras cada ronda y ofrece más hasta que los precios se asientan.",
      },
    },
    band: "Banda de precio",
    bandHint:
      "Los precios se han asentado cuando varían menos. Pruebe un 2% del precio habitual: una banda estrecha lleva más rondas.",
    roundLength: "Cada ronda posterior dura",
    recessLength: "Descanso entre rondas",
    maxRounds: "Máximo de rondas",
    recipeStep: "Cambio mínimo de una receta",
    listingLength: "Tiempo previo para presentar lotes",
    listingHint:
      "Después no se pueden añadir lotes, y así se pueden valorar todos. Con 0, se presentan durante la ronda 1.",
    minutes: "minutos",
    howItWorks:
      "Cada comerciante dice cuánto quiere a cada precio. El mercado calcula quién entrega qué a quién y fija un precio para cada lote.",
    madeOf: (products) =>
      `Los lotes se componen de ${products}. Un comprador puede poner límites a la mezcla que recibe.`,
    byTariff: (rate, unit) =>
      `El comprador paga además el transporte: ${rate} por ${unit} y km al vendedor, que entrega, o la cotización menor de un miembro.`,
    byQuote:
      "La mercancía solo viaja por rutas que un miembro haya cotizado. El comprador paga la cotización más baja.",
    shading: "Un comerciante grande puede mover los precios, y ganar pidiendo menos de lo que de verdad quiere.",
  },
);
