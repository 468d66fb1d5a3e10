import { messages } from "@/text/language";

export const t = messages(
  {
    title: "Call market",
    suits: { label: "One uniform product", hint: "Any unit is as good as another, and only the price matters." },
    servedByTime: "Others gave the same price as you, and those who ordered earlier were served first.",
    pricingQuestion: "How is the price set?",
    pricings: {
      uniform: {
        label: "One price for everyone (recommended)",
        hint: "The easiest to explain. Every trade that suits both sides is made.",
      },
      marginal: {
        label: "The last matched bid and ask",
        hint: "Buyers pay the lowest matched bid and sellers get the highest matched ask. The exchange keeps the gap.",
      },
      trade_reduction: {
        label: "Leave out the last match",
        hint: "The last matched bid and ask set the prices and do not trade, so nobody who trades sets their own price.",
      },
      two_price: {
        label: "Two prices and a fee",
        hint: "Each side gets the best price that clears. A fee on those who trade pays for the gap.",
      },
    },
    tiesQuestion: "When orders tie at the last price",
    ties: { pro_rata: "Share by size", time: "Earliest first" },
    k: "Where in the range of clearing prices",
    kHint: "Often several prices would do. 0 favours buyers, 100 favours sellers, and 50 is halfway.",
    howItWorks:
      "Everyone sends sealed orders. At the deadline the highest bids are matched with the lowest asks, and nobody trades at a price worse than their limit.",
    pricingRules: {
      uniform: "Everyone trades at the same price.",
      marginal: "Buyers pay the lowest matched bid, and sellers get the highest matched ask.",
      trade_reduction:
        "The last matched bid and ask set the prices for the others, and do not trade. Each trader has one order a side.",
      two_price:
        "Buyers pay the lowest price that clears, and sellers get the highest. Those who trade share a fee that covers the gap.",
    },
    placeInRange: (percent: string) => `If a range of prices would do, the price is ${percent}% of the way up it.`,
    tieRules: {
      pro_rata: "Orders that tie at the last price share in proportion to their size.",
      time: "Orders that tie at the last price are served earliest first. Changing an order sends it to the back.",
    },
    warnings: {
      uniform:
        "A trader whose order is the last to be matched can move the price, so a large one may gain by not giving their true price.",
      marginal: "The last matched orders set their own prices, so traders can gain by not giving their true prices.",
      trade_reduction: "One match is always given up. With only one buyer or one seller matched, nothing trades.",
      two_price: "Traders do not know their fee until the auction ends, and can gain by not giving their true prices.",
    },
    supplyAndDemand: "Supply and demand",
    supply: "Supply",
    demand: "Demand",
    clearingPoint: "Clearing point",
    buyersPay: "Buyers pay",
    sellersGet: "Sellers get",
    curvesMeet: (volume: string, price: string) => `Supply and demand. Buyers got ${volume} at ${price}.`,
    nothingTraded: "Supply and demand. Nothing was traded.",
  },
  {
    title: "Subasta a sobre cerrado",
    suits: {
      label: "Un producto uniforme",
      hint: "Cualquier unidad vale lo mismo que otra, y solo importa el precio.",
    },
    servedByTime: "Otros dieron el mismo precio que usted, y se atendió primero a quienes enviaron antes su orden.",
    pricingQuestion: "¿Cómo se fija el precio?",
    pricings: {
      uniform: {
        label: "Un precio para todos (recomendado)",
        hint: "Lo más fácil de explicar. Se hace toda operación que convenga a ambos lados.",
      },
      marginal: {
        label: "La última compra y venta casadas",
        hint: "Los compradores pagan la puja casada más baja y los vendedores reciben la oferta casada más alta. La lonja se queda la diferencia.",
      },
      trade_reduction: {
        label: "Dejar fuera el último cruce",
        hint: "La última compra y venta casadas fijan los precios y no operan, así que nadie que opere fija su propio precio.",
      },
      two_price: {
        label: "Dos precios y una tasa",
        hint: "Cada lado obtiene el mejor precio de equilibrio. Una tasa a quienes operan cubre la diferencia.",
      },
    },
    tiesQuestion: "Si hay empate en el último precio",
    ties: { pro_rata: "Según el tamaño", time: "Por orden de llegada" },
    k: "Punto del intervalo de precios de equilibrio",
    kHint: "A menudo sirven varios precios. 0 favorece a los compradores, 100 a los vendedores y 50 es el punto medio.",
    howItWorks:
      "Todos envían órdenes secretas. Al cierre se casan las pujas más altas con las ofertas más bajas, y nadie opera a un precio peor que su límite.",
    pricingRules: {
      uniform: "Todos operan al mismo precio.",
      marginal: "Los compradores pagan la puja casada más baja y los vendedores reciben la oferta casada más alta.",
      trade_reduction:
        "La última compra y venta casadas fijan los precios de los demás y no operan. Cada comerciante tiene una orden por lado.",
      two_price:
        "Los compradores pagan el precio de equilibrio más bajo y los vendedores reciben el más alto. Quienes operan comparten una tasa que cubre la diferencia.",
    },
    placeInRange: (percent) => `Si sirve un intervalo de precios, el precio se sitúa al ${percent} % de ese intervalo.`,
    tieRules: {
      pro_rata: "Las órdenes empatadas en el último precio se reparten en proporción a su tamaño.",
      time: "Las órdenes empatadas en el último precio se atienden por orden de llegada. Cambiar una orden la manda al final.",
    },
    warnings: {
      uniform:
        "La última orden casada puede mover el precio, así que un comerciante grande puede ganar falseando su límite.",
      marginal: "Las últimas órdenes casadas fijan su propio precio, así que se puede ganar falseando el límite.",
      trade_reduction: "Siempre se renuncia a un cruce. Si solo se casa un comprador o un vendedor, no se opera nada.",
      two_price: "Los comerciantes no conocen su tasa hasta el final, y pueden ganar falseando su límite.",
    },
    supplyAndDemand: "Oferta y demanda",
    supply: "Oferta",
    demand: "Demanda",
    clearingPoint: "Punto de equilibrio",
    buyersPay: "Pagan los compradores",
    sellersGet: "Reciben los vendedores",
    curvesMeet: (volume, price) => `Oferta y demanda. Los compradores obtuvieron ${volume} a ${price}.`,
    nothingTraded: "Oferta y demanda. No se operó nada.",
  },
);
