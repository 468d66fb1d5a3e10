import { messages } from "@/text/language";

export const t = messages(
  {
    notDescribed: "These pages have no description of this kind of market. Ask its operator for the rules.",
    cautions: "Good to know",
    priceTick: "Price step",
    quantityStep: "Quantity step",
    priceFloor: "Lowest price allowed",
    priceCap: "Highest price allowed",
    quotesUnused:
      "This market charges no freight, so freight quotes are not used and no carrier is paid. An operator can change that in its rules.",
  },
  {
    notDescribed: "Estas páginas no describen este tipo de mercado. Pida las reglas a su operador.",
    cautions: "Conviene saber",
    priceTick: "Salto de precio",
    quantityStep: "Paso de cantidad",
    priceFloor: "Precio mínimo permitido",
    priceCap: "Precio máximo permitido",
    quotesUnused:
      "Este mercado no cobra transporte, así que las cotizaciones no se usan y ningún transportista cobra. Un operador puede cambiarlo en sus reglas.",
  },
);
