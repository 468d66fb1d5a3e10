import { messages } from "@/text/language";

export const t = messages(
  {
    howTiersWork: "At most one tier applies, and its price is for every unit. A quantity in no tier will not trade.",
    tier: (number: number) => `Tier ${number}`,
    addTier: "Add a tier",
    from: "From",
    to: "Up to",
    exact: "One exact quantity, for a total",
    total: { sell: "Lowest total you will take", buy: "Highest total you will pay" },
    overlaps: (other: number) => `Tier ${other} covers some of the same quantities. Change one of the two.`,
    range: (least: string, most: string) => `${least} to ${most}`,
    goodsAt: {
      sell: (goods: string, price: string) => `${goods}, for at least ${price}`,
      buy: (goods: string, price: string) => `${goods}, for at most ${price}`,
    },
    lot: {
      sell: (goods: string, total: string) => `exactly ${goods}, for at least ${total} in all`,
      buy: (goods: string, total: string) => `exactly ${goods}, for at most ${total} in all`,
    },
    either: (one: string, other: string) => `${one}; or ${other}`,
    oneOf: {
      sell: (choices: string) => `You sell ${choices}.`,
      buy: (choices: string) => `You buy ${choices}.`,
    },
  },
  {
    howTiersWork:
      "Se aplica como mucho un tramo, y su precio vale para todas las unidades. Una cantidad sin tramo no se opera.",
    tier: (number) => `Tramo ${number}`,
    addTier: "Añadir un tramo",
    from: "Desde",
    to: "Hasta",
    exact: "Una cantidad exacta, por un total",
    total: { sell: "Total mínimo que acepta", buy: "Total máximo que paga" },
    overlaps: (other) => `El tramo ${other} cubre algunas de las mismas cantidades. Cambie uno de los dos.`,
    range: (least, most) => `de ${least} a ${most}`,
    goodsAt: {
      sell: (goods, price) => `${goods}, a un mínimo de ${price}`,
      buy: (goods, price) => `${goods}, a un máximo de ${price}`,
    },
    lot: {
      sell: (goods, total) => `exactamente ${goods}, por un mínimo de ${total} en total`,
      buy: (goods, total) => `exactamente ${goods}, por un máximo de ${total} en total`,
    },
    either: (one, other) => `${one}; o ${other}`,
    oneOf: {
      sell: (choices) => `Vende ${choices}.`,
      buy: (choices) => `Compra ${choices}.`,
    },
  },
);
