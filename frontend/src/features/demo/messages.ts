import { messages } from "@/text/language";

export const t = messages(
  {
    pickARole: "This is a demo. Pick a role.",
    roles: {
      grower: { label: "Sell as a grower", hint: "Offer your goods, and see what they fetch." },
      procurer: { label: "Buy as a grocer", hint: "Bid for goods, and see what you get." },
      operator: { label: "Run the exchange", hint: "Watch the auctions, compare pricing rules and make markets." },
    },
    banner: "Demo: the other traders are simulated. A round closes a few seconds after your order.",
    switchRole: "Switch role",
  },
  {
    pickARole: "Esto es una demostración. Elija un papel.",
    roles: {
      grower: { label: "Vender como productor", hint: "Ofrezca su género y vea cuánto obtiene." },
      procurer: { label: "Comprar como tendero", hint: "Puje por el género y vea qué consigue." },
      operator: { label: "Dirigir la lonja", hint: "Siga las subastas, compare reglas de precio y cree mercados." },
    },
    banner: "Demostración: los demás comerciantes son simulados. La ronda cierra unos segundos después de su orden.",
    switchRole: "Cambiar de papel",
  },
);
