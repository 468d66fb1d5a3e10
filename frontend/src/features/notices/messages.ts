import { messages } from "@/text/language";

export const t = messages(
  {
    notices: "Notices",
    unread: (count: number) => `Notices, ${count} unread`,
    none: "You have no notices.",
    new: "New",
    kinds: {
      round_open: "A round is open",
      closing_soon: "Closing soon, with no order from you",
      result: "Your result",
      contract: "A new contract",
      halted: "An auction has halted",
    },
    closesAt: (time: string) => `Orders close on ${time}.`,
    at: (quantity: string, price: string) => `${quantity} at ${price}`,
    traded: {
      buy: (what: string | null) => `You bought ${what ?? "nothing"}.`,
      sell: (what: string | null) => `You sold ${what ?? "nothing"}.`,
    },
    wouldTrade: {
      buy: (what: string | null) => `You would buy ${what ?? "nothing"}.`,
      sell: (what: string | null) => `You would sell ${what ?? "nothing"}.`,
    },
    notFinal: (round: number) => `This was round ${round}, which made no contracts.`,
    parts: {
      buyer: (number: number, quantity: string, other: string) =>
        `Contract ${number}: you buy ${quantity} from ${other}.`,
      seller: (number: number, quantity: string, other: string) =>
        `Contract ${number}: you sell ${quantity} to ${other}.`,
      carrier: (number: number, quantity: string) => `Contract ${number}: you carry ${quantity}.`,
    },
    theExchange: "the exchange",
    andMore: (count: number) => `And ${count} more.`,
    halted: "No result was published, and every order was kept for an operator to retry or cancel it.",
    choose: "Choose which you get",
    inApp: "Here in the app",
    byEmail: (address: string) => `By e-mail, to ${address}`,
    noMail: "This exchange sends no e-mail.",
    shortRounds: "Also e-mail me about short rounds",
    shortRoundsHint: "When a round of under four hours opens or is about to close. That can be many e-mails a day.",
    gather: "E-mails of results and contracts",
    gatherings: {
      0: "One for each auction",
      60: "At most one an hour",
      240: "At most one in four hours",
      1440: "At most one a day",
    },
    language: "Language of e-mails",
  },
  {
    notices: "Avisos",
    unread: (count) => `Avisos, ${count} sin leer`,
    none: "No tiene avisos.",
    new: "Nuevo",
    kinds: {
      round_open: "Hay una ronda abierta",
      closing_soon: "Cierra pronto y no tiene ninguna orden",
      result: "Su resultado",
      contract: "Un contrato nuevo",
      halted: "Una subasta se ha detenido",
    },
    closesAt: (time) => `El plazo para las órdenes termina el ${time}.`,
    at: (quantity, price) => `${quantity} a ${price}`,
    traded: {
      buy: (what) => (what ? `Ha comprado ${what}.` : "No ha comprado nada."),
      sell: (what) => (what ? `Ha vendido ${what}.` : "No ha vendido nada."),
    },
    wouldTrade: {
      buy: (what) => (what ? `Compraría ${what}.` : "No compraría nada."),
      sell: (what) => (what ? `Vendería ${what}.` : "No vendería nada."),
    },
    notFinal: (round) => `Era la ronda ${round}, que no generó contratos.`,
    parts: {
      buyer: (number, quantity, other) => `Contrato ${number}: compra ${quantity} a ${other}.`,
      seller: (number, quantity, other) => `Contrato ${number}: vende ${quantity} a ${other}.`,
      carrier: (number, quantity) => `Contrato ${number}: transporta ${quantity}.`,
    },
    theExchange: "la lonja",
    andMore: (count) => `Y ${count} más.`,
    halted:
      "No se publicó ningún resultado, y las órdenes se conservaron para que un operador la reintente o la cancele.",
    choose: "Elegir cuáles recibe",
    inApp: "Aquí en la aplicación",
    byEmail: (address) => `Por correo, a ${address}`,
    noMail: "Esta lonja no envía correos.",
    shortRounds: "Avisarme por correo también de las rondas cortas",
    shortRoundsHint: "Cuando una ronda de menos de cuatro horas abre o va a cerrar. Pueden ser muchos correos al día.",
    gather: "Correos de resultados y contratos",
    gatherings: {
      0: "Uno por subasta",
      60: "Como mucho uno por hora",
      240: "Como mucho uno cada cuatro horas",
      1440: "Como mucho uno al día",
    },
    language: "Idioma de los correos",
  },
);
