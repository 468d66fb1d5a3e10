import { messages } from "@/text/language";

export const t = messages(
  {
    proof: "Proof",
    receiptUse: "It reveals nothing of your order. If you keep it, you can later show that the exchange took it in.",
    inBook: "✓ Checked: this order was in at the close",
    inRound: (revision: number, round: number) => `✓ Checked: revision ${revision} was in when round ${round} closed`,
    howChecked:
      "At the close, the exchange published one digest of all the orders. Your browser has just worked out that this order, exactly as you see it, is part of it. Every member should see the same digest.",
    notShown: "The exchange could not show that this order was in at the close",
    keepReceipt: "Keep this receipt, and ask the operator to explain.",
    receipt: "Your receipt",
    digest: "Digest of all orders",
    record: "Record",
    recordHolds:
      "The record holds this auction's orders, so share it only with those who may see them. With it, the result can be checked on any computer by the command",
    recordSealed: "The record stays sealed while any of this auction's orders is still live.",
    download: "Download the record",
  },
  {
    proof: "Prueba",
    receiptUse: "No revela nada de su orden. Si lo guarda, podrá demostrar más adelante que la lonja la recibió.",
    inBook: "✓ Comprobado: esta orden estaba incluida al cierre",
    inRound: (revision, round) => `✓ Comprobado: la revisión ${revision} estaba incluida al cerrar la ronda ${round}`,
    howChecked:
      "Al cierre, la lonja publicó una única huella de todas las órdenes. Su navegador acaba de calcular que esta orden, tal como la ve, forma parte de ella. Todos los miembros deben ver la misma huella.",
    notShown: "La lonja no ha podido demostrar que esta orden estuviera incluida al cierre",
    keepReceipt: "Guarde este resguardo y pida una explicación al operador.",
    receipt: "Su resguardo",
    digest: "Huella de todas las órdenes",
    record: "Acta",
    recordHolds:
      "El acta contiene las órdenes de esta subasta: compártala solo con quien pueda verlas. Con ella se puede comprobar el resultado en cualquier ordenador mediante el comando",
    recordSealed: "El acta sigue sellada mientras quede viva alguna orden de esta subasta.",
    download: "Descargar el acta",
  },
);
