import { messages } from "@/text/language";

export const t = messages(
  {
    round: (round: number) => `Round ${round}`,
    howItWorks: "How it works",
    practice: "This is a practice market. Its contracts bind nobody.",
    paused: "The clock is stopped. No order can be sent or changed until the auction resumes.",
    cancelled: "This auction was cancelled. Nothing was bought or sold.",
    halted: "The result could not be worked out, and waits for an operator. All orders are kept.",
    clearing: "The round has closed. The result will appear here by itself.",
    operatorSaid: (reason: string) => `The operator’s note: ${reason}`,
    nextAuction: "Go to the next auction",
  },
  {
    round: (round) => `Ronda ${round}`,
    howItWorks: "Cómo funciona",
    practice: "Este es un mercado de práctica. Sus contratos no obligan a nadie.",
    paused: "El reloj está parado. No se pueden enviar ni cambiar órdenes hasta que se reanude la subasta.",
    cancelled: "Esta subasta se canceló. No se compró ni se vendió nada.",
    halted: "No se pudo calcular el resultado, y espera a un operador. Se conservan todas las órdenes.",
    clearing: "La ronda ha cerrado. El resultado aparecerá aquí por sí solo.",
    operatorSaid: (reason) => `Nota del operador: ${reason}`,
    nextAuction: "Ir a la siguiente subasta",
  },
);
