import { messages } from "@/text/language";

export const t = messages(
  {
    title: "Tender",
    suits: {
      label: "One party buys or sells a set quantity",
      hint: "A supermarket invites offers for a week’s onions, or a co-operative sells a harvest.",
    },
    owner: "Owner",
    ownerHint: "The owner is the other party of every contract, and cannot be a member. This cannot be changed later.",
    theExchange: "The exchange itself",
    ownedBy: (name: string) => `Owner: ${name}`,
    directionQuestion: "The owner wants to",
    reserveTotal: "Most to pay in all",
    reservePrice: "Lowest price to accept",
    hidden: "Members are never shown this.",
    pricingQuestion: "How are the winners’ amounts set?",
    pricings: {
      pay_as_bid: {
        label: "Each at their own price (recommended)",
        hint: "Each winner trades at the price that they gave.",
      },
      uniform: {
        label: "One price for each group",
        hint: "The winners of a group share one price, set by the best losing order.",
      },
      discriminatory: {
        label: "By group, then by share",
        hint: "A group’s price is set by the best losing order. The smaller a winner’s share, the closer its price is to the winning orders.",
      },
      vcg: {
        label: "By what each winner saves the owner",
        hint: "Each winner’s own total is improved by how much worse off the owner would be without them.",
      },
    },
    capNumber: (number: number) => `Cap ${number}`,
    addCap: "Cap a group of members",
    group: "Group",
    groupHint: "Put members in this group when you admit them, before the first auction.",
    together: "Most for the whole group",
    each: "Most for any one member",
    groupTwice: "This group already has a cap above.",
    giveACap: "Give one of the two caps, or remove this group.",
    howItWorks: {
      buy: (goods: string) =>
        `The owner buys ${goods}, or nothing. Each member sends one sealed order, and the cheapest way to make up the quantity wins.`,
      sell: (goods: string) =>
        `The owner sells up to ${goods}. Each member sends one sealed bid, and the bids that bring in the most win.`,
    },
    groupCap: (group: string, cap: string) => `The group “${group}” can win at most ${cap} together.`,
    traderCap: (group: string, cap: string) => `A member of “${group}” can win at most ${cap}.`,
    mayHaveReserve: "The owner may have set a limit, which members are not shown.",
    reserveIs: {
      buy: (total: string) => `The owner pays at most ${total} in all. Members are not shown this.`,
      sell: (price: string) => `The owner takes no less than ${price} a unit. Members are not shown this.`,
    },
    reserveCanShow:
      "With little competition the reserve sets the price, so a winner may work it out from their amount.",
    indispensable:
      "If there are two suppliers without either of whom the quantity cannot be made up, their payments exceed the reserve and nothing is bought. Invite enough suppliers that none is indispensable.",
    wanted: {
      buy: (goods: string) => `The owner wants ${goods}.`,
      sell: (goods: string) => `The owner offers ${goods}.`,
    },
    shapeQuestion: "How do you price it?",
    shapes: {
      steps: { label: "In blocks", hint: "One price, or a price for each further block." },
      tiers: { label: "By total quantity", hint: "The price of every unit depends on how much you win." },
    },
    stepNumber: (number: number) => `Block ${number}`,
    addStep: "Add a block",
    allOrNothing: "My whole quantity, or nothing",
    thenMore: {
      sell: (goods: string, price: string) => `Then up to ${goods} more, for at least ${price} each.`,
      buy: (goods: string, price: string) => `Then up to ${goods} more, for at most ${price} each.`,
    },
    onlyAll: (goods: string) => `You trade all ${goods}, or nothing.`,
    reasons: {
      rationed: "You won part of your quantity. The rest was not needed, was capped, or went to better orders.",
      priced_out: "Your order was not among the winners.",
      requirements_unmet: "The quantities offered did not fit the tender and its caps.",
    },
    yourTender: "Your tender",
    ownerWaits: "Members’ orders are sealed. You will see the award and your contracts here after the close.",
    noAward: "Nothing was awarded.",
    award: {
      buy: (goods: string, total: string) => `You bought ${goods} for ${total} in all.`,
      sell: (goods: string, total: string) => `You sold ${goods} for ${total} in all.`,
    },
    unsold: (goods: string) => `Left unsold: ${goods}.`,
  },
  {
    title: "Licitación",
    suits: {
      label: "Una parte compra o vende una cantidad fija",
      hint: "Un supermercado pide ofertas para las cebollas de una semana, o una cooperativa vende una cosecha.",
    },
    owner: "Titular",
    ownerHint: "El titular es la otra parte de cada contrato, y no puede ser miembro. No se puede cambiar después.",
    theExchange: "La propia lonja",
    ownedBy: (name) => `Titular: ${name}`,
    directionQuestion: "El titular quiere",
    reserveTotal: "Máximo a pagar en total",
    reservePrice: "Precio mínimo que acepta",
    hidden: "Nunca se muestra a los miembros.",
    pricingQuestion: "¿Cómo se fijan los importes de los ganadores?",
    pricings: {
      pay_as_bid: { label: "Cada uno a su propio precio (recomendado)", hint: "Cada ganador opera al precio que dio." },
      uniform: {
        label: "Un precio por grupo",
        hint: "Los ganadores de un grupo comparten un precio, fijado por la mejor orden perdedora.",
      },
      discriminatory: {
        label: "Por grupo, y luego por cuota",
        hint: "La mejor orden perdedora fija el precio del grupo. Cuanto menor es la cuota de un ganador, más se acerca su precio a las ofertas ganadoras.",
      },
      vcg: {
        label: "Según lo que cada ganador ahorra al titular",
        hint: "El total de cada ganador mejora en lo que perdería el titular sin él.",
      },
    },
    capNumber: (number) => `Tope ${number}`,
    addCap: "Poner tope a un grupo de miembros",
    group: "Grupo",
    groupHint: "Asigne este grupo a los miembros al admitirlos, antes de la primera subasta.",
    together: "Máximo para todo el grupo",
    each: "Máximo para cada miembro",
    groupTwice: "Este grupo ya tiene un tope más arriba.",
    giveACap: "Indique uno de los dos topes, o quite este grupo.",
    howItWorks: {
      buy: (goods) =>
        `El titular compra ${goods}, o nada. Cada miembro envía una oferta cerrada, y gana la forma más barata de reunir la cantidad.`,
      sell: (goods) =>
        `El titular vende hasta ${goods}. Cada miembro envía una puja cerrada, y ganan las que más ingresan.`,
    },
    groupCap: (group, cap) => `El grupo «${group}» puede ganar como mucho ${cap} en conjunto.`,
    traderCap: (group, cap) => `Un miembro de «${group}» puede ganar como mucho ${cap}.`,
    mayHaveReserve: "El titular puede haber fijado un límite, que no se muestra a los miembros.",
    reserveIs: {
      buy: (total) => `El titular paga como mucho ${total} en total. No se muestra a los miembros.`,
      sell: (price) => `El titular no acepta menos de ${price} por unidad. No se muestra a los miembros.`,
    },
    reserveCanShow: "Con poca competencia la reserva fija el precio, y un ganador podría deducirla de su importe.",
    indispensable:
      "Si hay dos proveedores sin cualquiera de los cuales no se reúne la cantidad, sus pagos superan la reserva y no se compra nada. Invite a bastantes para que ninguno sea imprescindible.",
    wanted: { buy: (goods) => `El titular quiere ${goods}.`, sell: (goods) => `El titular ofrece ${goods}.` },
    shapeQuestion: "¿Cómo pone el precio?",
    shapes: {
      steps: { label: "Por bloques", hint: "Un precio, o un precio para cada bloque adicional." },
      tiers: { label: "Por cantidad total", hint: "El precio de todas las unidades depende de cuánto gane." },
    },
    stepNumber: (number) => `Bloque ${number}`,
    addStep: "Añadir un bloque",
    allOrNothing: "Toda mi cantidad, o nada",
    thenMore: {
      sell: (goods, price) => `Después hasta ${goods} más, a un mínimo de ${price} por unidad.`,
      buy: (goods, price) => `Después hasta ${goods} más, a un máximo de ${price} por unidad.`,
    },
    onlyAll: (goods) => `Opera ${goods} en total, o nada.`,
    reasons: {
      rationed: "Ganó parte de su cantidad. El resto no hacía falta, superaba un tope o fue para mejores ofertas.",
      priced_out: "Su orden no estuvo entre las ganadoras.",
      requirements_unmet: "Las cantidades ofrecidas no encajaban en la licitación y sus topes.",
    },
    yourTender: "Su licitación",
    ownerWaits: "Las órdenes de los miembros son secretas. Tras el cierre verá aquí la adjudicación y sus contratos.",
    noAward: "No se adjudicó nada.",
    award: {
      buy: (goods, total) => `Compró ${goods} por ${total} en total.`,
      sell: (goods, total) => `Vendió ${goods} por ${total} en total.`,
    },
    unsold: (goods) => `Sin vender: ${goods}.`,
  },
);
