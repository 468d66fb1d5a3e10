import { messages } from "@/text/language";
import type { Wording } from "@/text/wording";

export const t = messages(
  {
    title: "Perishable market",
    withPenalty: (rule: string) => `${rule}, with a penalty`,
    suits: {
      label: "Goods that spoil within days",
      hint: "Auctions run again and again, and an order stays until it is filled or expires.",
    },
    policyQuestion: "Which goods are sold first?",
    policies: {
      deferred: {
        label: "Those that can least wait (recommended)",
        hint: "Goods that are about to expire are sold first. Harvested goods wait while both they and the buyer have time.",
      },
      standard: { label: "The cheapest", hint: "Each buyer gets the cheapest goods first." },
    },
    k: "Buyer’s share of the gap between bid and ask",
    kHint: "At 0 each trade is at the buyer’s price, at 100 it is at the seller’s, and 50 is halfway.",
    penalty: "Charge buyers who bid too low",
    penaltyRule:
      "At each auction, a bid that is below every ask left pays the gap to the lowest, on each unit that it still wants.",
    howItWorks:
      "An order stays from one auction to the next until it is filled, withdrawn or expired. The highest bids are served first, and each trade has its own price.",
    atTheBid: "Each trade is at the buyer’s price.",
    atTheAsk: "Each trade is at the seller’s price.",
    between: (percent: string) => `Each trade’s price is ${percent}% of the way from the buyer’s to the seller’s.`,
    needsCalendar: "This works best with a calendar of frequent auctions, such as one every hour.",
    buyersCanLose: "A bid that is too low pays a penalty, so a buyer can lose money without buying anything.",
    dearAsk:
      "When the only ask left is a very dear one, every unfilled bid can be charged its whole penalty cap at once. Set a highest price for the market to bound the gap.",
    expires: { sell: "Sell by", buy: "Buy by" },
    due: "Goods needed on",
    dueHint: "You get only goods that are harvested by then, and have not expired.",
    anyTime: "Any harvest date will do",
    anyTimeHint: "You may then get goods that are harvested weeks from now.",
    dueBeforeExpiry: "Give the “Buy by” time or a later one. For goods sooner, bring “Buy by” forward.",
    dueIs: (time: string) => `You need the goods on ${time}.`,
    anyHarvest: "Any harvest date will do.",
    keepsUntil: "Buyers who need the goods after your “Sell by” time will not get yours.",
    nothingFits: {
      sell: "Every buyer needed the goods before your harvest, or after your offer expires.",
      buy: "No goods on offer would be harvested and still fresh at the time that you need them.",
    },
    inField: "Not harvested yet",
    harvest: "Harvest",
    harvestPrice: "Lower price from the harvest",
    falls: "Let my price fall by itself",
    fallsHint: "It goes down steadily until the order expires, so the goods are more likely to sell in time.",
    fallsFrom: "Start falling",
    expiryPrice: "Lowest price at the end",
    quantityIncludes: (filled: string) =>
      `The quantity is the order’s total. It includes the ${filled} already traded.`,
    alreadyTraded: (filled: string) => `Give more than the ${filled} already traded, or withdraw the order.`,
    expiresBeforeClose: (time: string) => `This auction closes on ${time}. An order must last until then to trade.`,
    harvestIs: (time: string) => `The harvest is on ${time}.`,
    thenDrops: (price: string) => `Your price then drops to ${price}.`,
    fallsTo: (time: string, price: string) => `From ${time} your price falls steadily to ${price}.`,
    lastsUntil: (time: string) => `The order lasts until ${time}.`,
    expired: "This order has expired.",
    priceNow: "Your price now",
    priceAtClose: "At this auction’s close",
    traded: { sell: "Sold so far", buy: "Bought so far" },
    left: { sell: "Still for sale", buy: "Still wanted" },
    reasons: {
      rationed: "There was not enough on the other side at your price.",
      no_counterparty: "There was nobody on the other side to trade with.",
      deferred: "Your order could wait, so it was held back for a better match.",
    },
    pricedOut: { sell: "No buyer that was left reached your price.", buy: "No seller that was left met your price." },
    staysOn: "What is left goes on to the next auction, unless it expires first.",
    paidPenalty: "The fee is the penalty for bidding below every ask left.",
  },
  {
    title: "Mercado de perecederos",
    withPenalty: (rule) => `${rule}, con penalización`,
    suits: {
      label: "Productos que se estropean en días",
      hint: "Las subastas se repiten, y una orden sigue hasta que se completa o caduca.",
    },
    policyQuestion: "¿Qué género se vende primero?",
    policies: {
      deferred: {
        label: "El que menos puede esperar (recomendado)",
        hint: "Se vende primero el género a punto de caducar. El ya cosechado espera mientras él y el comprador tengan tiempo.",
      },
      standard: { label: "El más barato", hint: "Cada comprador recibe primero el género más barato." },
    },
    k: "Parte del comprador en la diferencia entre puja y oferta",
    kHint: "Con 0 cada operación va al precio del comprador, con 100 al del vendedor, y 50 es el punto medio.",
    penalty: "Penalizar a quien puje demasiado bajo",
    penaltyRule:
      "En cada subasta, una puja inferior a todas las ofertas restantes paga la diferencia con la más baja, por cada unidad que aún quiere.",
    howItWorks:
      "Una orden pasa de una subasta a la siguiente hasta que se completa, se retira o caduca. Se sirven primero las pujas más altas, y cada operación tiene su propio precio.",
    atTheBid: "Cada operación va al precio del comprador.",
    atTheAsk: "Cada operación va al precio del vendedor.",
    between: (percent) => `El precio de cada operación está al ${percent} % del camino entre comprador y vendedor.`,
    needsCalendar: "Funciona mejor con un calendario de subastas frecuentes, por ejemplo una cada hora.",
    buyersCanLose: "Una puja demasiado baja paga una penalización, así que se puede perder dinero sin comprar nada.",
    dearAsk:
      "Si solo queda una oferta muy cara, cada puja pendiente puede pagar de golpe toda su penalización máxima. Fije un precio máximo para acotar la diferencia.",
    expires: { sell: "Vender antes de", buy: "Comprar antes de" },
    due: "Necesito el género el",
    dueHint: "Solo recibirá género que para entonces esté cosechado y no haya caducado.",
    anyTime: "Me sirve cualquier fecha de cosecha",
    anyTimeHint: "Podría recibir género que se cosecha dentro de semanas.",
    dueBeforeExpiry: "Indique la hora de «Comprar antes de» o una posterior. Si lo necesita antes, adelante esa hora.",
    dueIs: (time) => `Necesita el género el ${time}.`,
    anyHarvest: "Le sirve cualquier fecha de cosecha.",
    keepsUntil: "Quien necesite el género después de su «Vender antes de» no recibirá el suyo.",
    nothingFits: {
      sell: "Todos los compradores necesitaban el género antes de su cosecha, o después de que caduque su oferta.",
      buy: "Ningún género en oferta estaría cosechado y aún fresco cuando usted lo necesita.",
    },
    inField: "Aún sin cosechar",
    harvest: "Cosecha",
    harvestPrice: "Precio rebajado desde la cosecha",
    falls: "Dejar que mi precio baje solo",
    fallsHint: "Baja de forma constante hasta que la orden caduca, para que sea más fácil vender a tiempo.",
    fallsFrom: "Empezar a bajar",
    expiryPrice: "Precio mínimo al final",
    quantityIncludes: (filled) => `La cantidad es el total de la orden. Incluye lo ya operado: ${filled}.`,
    alreadyTraded: (filled) => `Indique más de lo ya operado (${filled}), o retire la orden.`,
    expiresBeforeClose: (time) => `Esta subasta cierra el ${time}. Una orden debe durar hasta entonces para operar.`,
    harvestIs: (time) => `La cosecha es el ${time}.`,
    thenDrops: (price) => `Su precio baja entonces a ${price}.`,
    fallsTo: (time, price) => `Desde el ${time} su precio baja de forma constante hasta ${price}.`,
    lastsUntil: (time) => `La orden dura hasta el ${time}.`,
    expired: "Esta orden ha caducado.",
    priceNow: "Su precio ahora",
    priceAtClose: "Al cierre de esta subasta",
    traded: { sell: "Vendido hasta ahora", buy: "Comprado hasta ahora" },
    left: { sell: "Aún en venta", buy: "Aún por comprar" },
    reasons: {
      rationed: "No había bastante en el otro lado a su precio.",
      no_counterparty: "No había nadie en el otro lado con quien operar.",
      deferred: "Su orden podía esperar, así que se reservó para una ocasión mejor.",
    },
    pricedOut: {
      sell: "Ningún comprador de los que quedaban llegó a su precio.",
      buy: "Ningún vendedor de los que quedaban aceptó su precio.",
    },
    staysOn: "Lo que queda pasa a la siguiente subasta, salvo que caduque antes.",
    paidPenalty: "La tasa es la penalización por pujar por debajo de todas las ofertas restantes.",
  },
);

/** In English, the server's own words will do. */
export const inSpanish = messages<Wording>(
  {},
  {
    cautions: {
      price_follows_limits:
        "El precio de cada operación sale de su propia puja y oferta. Su límite influye en su precio, y la otra parte podría deducirlo, incluso mientras el resto de su orden sigue viva.",
      buyer_penalty:
        "Un comprador puede perder dinero sin comprar nada. En cada subasta en que su puja quede por debajo de todas las ofertas restantes, paga la diferencia con la más baja por cada unidad que aún quiere. Puede llegar a sumar su precio por su cantidad, y eso cuenta también contra su límite de crédito.",
      penalty_shows_lowest_ask:
        "Quien paga una penalización puede deducir la oferta más baja que queda, pero no de quién es.",
    },
    refusals: {
      expiry_in_past: "Esa hora ya ha pasado. Indique una posterior.",
      harvest_after_expiry: "La cosecha es posterior a la caducidad. Adelante una o retrase la otra.",
      due_before_expiry: "La entrega es anterior a la caducidad de la puja. Retrase una o adelante la otra.",
      fall_after_expiry: "El precio no tiene tiempo de bajar. Indique una hora anterior a la caducidad.",
      fall_before_harvest: "La bajada parte del precio de cosecha. Indique la hora de la cosecha o una posterior.",
      already_filled: "La cantidad incluye lo ya operado. Indique más, o retire la orden.",
    },
  },
);
