import { messages } from "@/text/language";

export const t = messages(
  {
    title: "What if the rules had been different?",
    caveat: "The same orders, under each way of setting prices. Traders might have bid otherwise under other rules.",
    compare: "Compare pricing rules",
    again: "Try again",
    running: "Working it out…",
    failed: "The comparison was cut short.",
    notAsked: "No operator has asked for this comparison yet.",
    onlyRule: "This kind of market has only one way of setting prices.",
    chosen: "Used",
    volume: "Traded",
    buyPrice: "Buyers’ average",
    sellPrice: "Sellers’ average",
    buyersGain: "Buyers gain",
    sellersGain: "Sellers gain",
    outcomes: {
      refused: "These rules would not have taken these orders.",
      out_of_time: "There was not enough time to work this one out.",
      failed: "This one gave no result that passed the checks.",
    },
  },
  {
    title: "¿Y si las reglas hubieran sido otras?",
    caveat:
      "Las mismas órdenes, con cada forma de fijar precios. Con otras reglas, los comerciantes podrían haber pujado de otro modo.",
    compare: "Comparar reglas de precio",
    again: "Intentar de nuevo",
    running: "Calculando…",
    failed: "La comparación se interrumpió.",
    notAsked: "Ningún operador ha pedido aún esta comparación.",
    onlyRule: "Este tipo de mercado solo tiene una forma de fijar precios.",
    chosen: "Usada",
    volume: "Negociado",
    buyPrice: "Media de compra",
    sellPrice: "Media de venta",
    buyersGain: "Compradores",
    sellersGain: "Vendedores",
    outcomes: {
      refused: "Estas reglas no habrían admitido estas órdenes.",
      out_of_time: "No hubo tiempo suficiente para calcularla.",
      failed: "No dio un resultado que superara las comprobaciones.",
    },
  },
);
