import { messages } from "@/text/language";
import type { Wording } from "@/text/wording";

export const t = messages(
  {
    title: "Graded market",
    suits: {
      label: "Goods of several classes or sizes",
      hint: "Sellers say what they have, and buyers say what will do, such as class I or better.",
    },
    usualAttribute: "Class",
    attributesHint: "Name the ways in which the goods differ. Orders can use only these.",
    anyAttribute: "With no attribute here, traders may name any, and must agree on the spelling.",
    attribute: "Attribute",
    attributeNumber: (number: number) => `Attribute ${number}`,
    addAttribute: "Add an attribute",
    kindQuestion: "Given as",
    kinds: {
      labels: { label: "Labels from worst to best", hint: "Such as classes. A buyer can ask for one or better." },
      unordered: { label: "Labels with no order", hint: "Such as varieties. None stands in for another." },
      number: "A number",
    },
    labels: "Labels",
    labelsHints: { labels: "One to a line, from the worst to the best.", unordered: "One to a line, in any order." },
    rationingQuestion: "Who goes short when the last match is dropped?",
    rationings: {
      pro_rata: {
        label: "Everyone in proportion (recommended)",
        hint: "If buyers then want more than sellers offer, each gets a share by quantity, and the same goes for sellers. This needs goods that suit all those buyers, and bids that can be split.",
      },
      by_price: {
        label: "Those matched with the dropped orders",
        hint: "The lowest bids and dearest offers go short, so a buyer can get more by overbidding.",
      },
    },
    unorderedIsNoSize: "Labels with no order are not sizes. Choose another attribute.",
    isOneOf: (name: string, labels: string) => `${name} is one of: ${labels}.`,
    givenTwice: (name: string) => `“${name}” is given twice. Keep one.`,
    tooManyLabels: (most: number) => `Give at most ${most} labels.`,
    pricingQuestion: "How are prices set?",
    pricings: {
      contribution: {
        label: "Halfway (recommended)",
        hint: "Each trade is priced halfway between its bid and its ask.",
      },
      quantity: {
        label: "Gains shared by quantity",
        hint: "Each side gets half of all the gains from trade, shared by quantity.",
      },
      turnover: {
        label: "Gains shared by turnover",
        hint: "Each side gets half of all the gains from trade, shared by the value of what each trades.",
      },
      vcg: {
        label: "Each keeps all that they add",
        hint: "Each trader’s price is improved by all that they add to the gains from trade. The exchange pays for this.",
      },
      threshold: {
        label: "What each adds, less a set amount",
        hint: "Each trader’s price is improved by what they add to the gains, less the same amount for all, so that the exchange loses nothing.",
      },
      reverse: {
        label: "What each adds, up to a cap",
        hint: "Each trader’s price is improved by what they add to the gains, up to the same cap for all, so that the exchange loses nothing.",
      },
      fractional: {
        label: "A share of what each adds",
        hint: "Each trader’s price is improved by the same share of what they add to the gains, so that the exchange loses nothing.",
      },
      small: {
        label: "Smallest contributors first",
        hint: "Traders get all that they add to the gains, smallest first, while the money lasts. The rest trade at their limits.",
      },
      large: {
        label: "Largest contributors first",
        hint: "Traders get all that they add to the gains, largest first, while the money lasts. The rest trade at their limits.",
      },
      pay_as_bid: {
        label: "Each at their own price",
        hint: "Everyone trades at the price that they entered, and the exchange keeps the gap.",
      },
      books: {
        label: "One price for each kind",
        hint: "Bids for the same kind of goods share a price. The last match sets its kind’s prices and does not trade.",
      },
      books_discriminatory: {
        label: "By kind, then by share",
        hint: "Each kind of goods has a price, which then moves for each trader by the others’ share of the volume. The last match does not trade.",
      },
    },
    countWaste: "Avoid wasting large goods on small needs",
    countWasteHint: "The matching then prefers goods that are close to the size that a buyer asks for.",
    size: "The attribute that is a size",
    penalty: "Cost of each unit of size wasted",
    penaltyHint: "It only steers the matching. Nobody pays it.",
    offcuts: "A unit may be cut into several pieces",
    chooseAnAttribute: "Choose one of the attributes above.",
    labelsCannotBeCut: "Labels cannot be cut. Choose an attribute that is a number.",
    booksCannotCut: "Prices by kind sell whole units. Choose another way to set prices.",
    howItWorks:
      "Sellers say what their goods are, and buyers say what will do. At the deadline they are matched so that the gains from trade are greatest. Nobody trades at a price worse than their limit.",
    howBooksWork:
      "Sellers say what their goods are, and buyers say what will do. At the deadline the highest bids take the cheapest goods that suit them. Nobody trades at a price worse than their limit.",
    ranks: (name: string, labels: string) => `${name}, from worst to best: ${labels}.`,
    isANumber: (name: string) => `${name} is a number.`,
    avoidsWaste: (name: string) => `Goods are preferred whose ${name} is close to what the buyer needs.`,
    piecesRule: "A unit may be cut into pieces, and each piece is sold as one unit.",
    deficit:
      "Under this pricing, sellers usually get more than buyers pay. You pay the difference, and it can be as much as all the gains from trade, or more.",
    notTruthful: "A trader can sometimes gain by not giving their true price.",
    fewOrders: "With cutting, an auction takes at most 30 orders a side, or 12 under some pricings.",
    notStated: "Not stated",
    describeFully: "A buyer who requires something that you leave blank will not get your goods.",
    anythingWillDo: "With no requirement, any goods in this market will do.",
    requirementNumber: (number: number) => `Requirement ${number}`,
    addRequirement: "Add a requirement",
    mustBe: "Must be",
    value: "Value",
    comparisons: { at_least: "at least", at_most: "at most", equals: "exactly", differs: "other than" },
    needs: {
      at_least: (attribute: string, value: string) => `${attribute} at least ${value}`,
      at_most: (attribute: string, value: string) => `${attribute} at most ${value}`,
      equals: (attribute: string, value: string) => `${attribute} exactly ${value}`,
      differs: (attribute: string, value: string) => `${attribute} other than ${value}`,
    },
    indivisible: "All from one seller, or nothing",
    goods: { sell: (list: string) => `Your goods: ${list}.`, buy: (list: string) => `You need ${list}.` },
    allFromOne: "It all comes from one seller, or you buy nothing.",
    priceIsPerPiece: "If a unit is cut, that price is for each piece.",
    nothingFits: {
      sell: "No buyer’s requirements fitted your goods, at any price.",
      buy: "No seller had goods that meet your requirements, at any price.",
    },
    othersFirst: "Your price was good enough, but others were served first.",
    inPart: "Only part of your order found a match that suits it.",
    notChosen: "At your price, the best matching did not include your order.",
    soldAsPieces: (pieces: string, unit: string) =>
      `Cut up, that makes ${pieces} pieces. Your contracts count each piece as one ${unit}.`,
    cuttingPlan: "How to cut what you sold",
    cut: (goods: string, size: string, sizes: string) => `Cut ${goods}, each into pieces of ${size} ${sizes}.`,
  },
  {
    title: "Mercado por calidades",
    suits: {
      label: "Género de varias categorías o calibres",
      hint: "Los vendedores dicen qué tienen, y los compradores qué les sirve, por ejemplo categoría I o mejor.",
    },
    usualAttribute: "Categoría",
    attributesHint: "Indique en qué se diferencia el género. Las órdenes solo pueden usar estos atributos.",
    anyAttribute: "Sin atributos aquí, los comerciantes pueden usar cualquiera, y deben escribirlo igual.",
    attribute: "Atributo",
    attributeNumber: (number) => `Atributo ${number}`,
    addAttribute: "Añadir un atributo",
    kindQuestion: "Se indica con",
    kinds: {
      labels: { label: "Etiquetas de peor a mejor", hint: "Como las categorías. Se puede pedir una o mejor." },
      unordered: { label: "Etiquetas sin orden", hint: "Como las variedades. Ninguna sustituye a otra." },
      number: "Un número",
    },
    labels: "Etiquetas",
    labelsHints: { labels: "Una por línea, de la peor a la mejor.", unordered: "Una por línea, en cualquier orden." },
    rationingQuestion: "¿Quién se queda corto al descartar la última casación?",
    rationings: {
      pro_rata: {
        label: "Todos en proporción (recomendado)",
        hint: "Si entonces los compradores piden más de lo que se ofrece, cada uno recibe una parte según su cantidad, y lo mismo los vendedores. Hace falta que el género sirva a todos y que las pujas puedan dividirse.",
      },
      by_price: {
        label: "Quienes casaron con las órdenes descartadas",
        hint: "Se recortan las pujas más bajas y las ofertas más caras, así que pujar de más puede dar más cantidad.",
      },
    },
    unorderedIsNoSize: "Las etiquetas sin orden no son tamaños. Elija otro atributo.",
    isOneOf: (name, labels) => `${name} es uno de estos: ${labels}.`,
    givenTwice: (name) => `«${name}» aparece dos veces. Deje solo una.`,
    tooManyLabels: (most) => `Indique como mucho ${most} etiquetas.`,
    pricingQuestion: "¿Cómo se fijan los precios?",
    pricings: {
      contribution: {
        label: "A medio camino (recomendado)",
        hint: "Cada operación va a medio camino entre su puja y su oferta.",
      },
      quantity: {
        label: "Ganancia repartida por cantidad",
        hint: "Cada lado recibe la mitad de toda la ganancia, repartida por cantidad.",
      },
      turnover: {
        label: "Ganancia repartida por importe",
        hint: "Cada lado recibe la mitad de toda la ganancia, repartida por el valor de lo que opera cada uno.",
      },
      vcg: {
        label: "Cada uno se queda lo que aporta",
        hint: "El precio de cada comerciante mejora en todo lo que aporta a la ganancia. Lo paga la lonja.",
      },
      threshold: {
        label: "Lo que aporta, menos un importe",
        hint: "El precio de cada comerciante mejora en lo que aporta, menos un importe igual para todos, sin que la lonja pierda.",
      },
      reverse: {
        label: "Lo que aporta, hasta un tope",
        hint: "El precio de cada comerciante mejora en lo que aporta, hasta un tope igual para todos, sin que la lonja pierda.",
      },
      fractional: {
        label: "Una parte de lo que aporta",
        hint: "El precio de cada comerciante mejora en la misma fracción de lo que aporta, sin que la lonja pierda.",
      },
      small: {
        label: "Primero quien menos aporta",
        hint: "Cada uno recibe todo lo que aporta, de menor a mayor, mientras haya dinero. El resto opera a su límite.",
      },
      large: {
        label: "Primero quien más aporta",
        hint: "Cada uno recibe todo lo que aporta, de mayor a menor, mientras haya dinero. El resto opera a su límite.",
      },
      pay_as_bid: {
        label: "Cada uno a su propio precio",
        hint: "Todos operan al precio que indicaron, y la lonja se queda la diferencia.",
      },
      books: {
        label: "Un precio por tipo",
        hint: "Las pujas por el mismo tipo de género comparten precio. La última casada fija los de su tipo y no opera.",
      },
      books_discriminatory: {
        label: "Por tipo, y luego por cuota",
        hint: "Cada tipo de género tiene un precio, que luego varía para cada uno según la cuota de los demás. La última casada no opera.",
      },
    },
    countWaste: "No malgastar género grande en pedidos pequeños",
    countWasteHint: "La casación prefiere entonces el género más cercano al tamaño que pide el comprador.",
    size: "El atributo que es un tamaño",
    penalty: "Coste de cada unidad de tamaño desperdiciada",
    penaltyHint: "Solo orienta la casación. Nadie lo paga.",
    offcuts: "Una unidad puede cortarse en varias piezas",
    chooseAnAttribute: "Elija uno de los atributos de arriba.",
    labelsCannotBeCut: "Las etiquetas no se pueden cortar. Elija un atributo numérico.",
    booksCannotCut: "Los precios por tipo venden unidades enteras. Elija otra forma de fijar precios.",
    howItWorks:
      "Los vendedores describen su género, y los compradores dicen qué les sirve. Al cierre se casan de modo que la ganancia sea máxima. Nadie opera a un precio peor que su límite.",
    howBooksWork:
      "Los vendedores describen su género, y los compradores dicen qué les sirve. Al cierre las pujas más altas se llevan el género más barato que les sirva. Nadie opera a un precio peor que su límite.",
    ranks: (name, labels) => `${name}, de peor a mejor: ${labels}.`,
    isANumber: (name) => `${name} es un número.`,
    avoidsWaste: (name) => `Se prefiere el género cuyo valor de ${name} se acerca a lo que necesita el comprador.`,
    piecesRule: "Una unidad puede cortarse en piezas, y cada pieza se vende como una unidad.",
    deficit:
      "Con estos precios, los vendedores suelen recibir más de lo que pagan los compradores. Usted paga la diferencia, que puede igualar toda la ganancia o superarla.",
    notTruthful: "A veces un comerciante puede ganar disimulando su límite.",
    fewOrders: "Con corte, una subasta admite como mucho 30 órdenes por lado, o 12 con algunos precios.",
    notStated: "Sin indicar",
    describeFully: "Un comprador que exija algo que usted deje en blanco no recibirá su género.",
    anythingWillDo: "Sin requisitos, le sirve cualquier género de este mercado.",
    requirementNumber: (number) => `Requisito ${number}`,
    addRequirement: "Añadir un requisito",
    mustBe: "Debe ser",
    value: "Valor",
    comparisons: { at_least: "al menos", at_most: "como mucho", equals: "exactamente", differs: "distinto de" },
    needs: {
      at_least: (attribute, value) => `${attribute} al menos ${value}`,
      at_most: (attribute, value) => `${attribute} como mucho ${value}`,
      equals: (attribute, value) => `${attribute} exactamente ${value}`,
      differs: (attribute, value) => `${attribute} distinto de ${value}`,
    },
    indivisible: "Todo de un solo vendedor, o nada",
    goods: { sell: (list) => `Su género: ${list}.`, buy: (list) => `Necesita ${list}.` },
    allFromOne: "Todo viene de un solo vendedor, o no compra nada.",
    priceIsPerPiece: "Si una unidad se corta, ese precio es por cada pieza.",
    nothingFits: {
      sell: "Su género no cumplía los requisitos de ningún comprador, a ningún precio.",
      buy: "Ningún vendedor tenía género que cumpliera sus requisitos, a ningún precio.",
    },
    othersFirst: "Su precio bastaba, pero se sirvió antes a otros.",
    inPart: "Solo una parte de su orden encontró una contraparte adecuada.",
    notChosen: "A su precio, la mejor casación no incluía su orden.",
    soldAsPieces: (pieces, unit) =>
      `Al cortar salen ${pieces} piezas. Sus contratos cuentan cada pieza como 1 ${unit}.`,
    cuttingPlan: "Cómo cortar lo que vendió",
    cut: (goods, size, sizes) => `Corte ${goods}, cada unidad en piezas de ${size} ${sizes}.`,
  },
);

/** In English, the server's own words will do. */
export const inSpanish = messages<Wording>(
  {},
  {
    cautions: {
      pay_as_bid: "Si opera, lo hace al precio que indicó, aunque hubiera uno mejor.",
      offcuts:
        "Una unidad puede cortarse en varias piezas. El precio de una oferta es por pieza, sea cual sea su tamaño, y un comprador puede recibir solo el tamaño mínimo que pide.",
    },
    refusals: {
      impossible_requirement: "Ningún género podría cumplir todos estos requisitos. Relaje o quite alguno.",
      labels_unordered: "Estas etiquetas no tienen orden. Elija «exactamente» o «distinto de».",
      unknown_label: "Este mercado no usa esa etiqueta. Elija una de las suyas.",
      unknown_attribute: "Este mercado no usa ese atributo. Elija uno de los suyos.",
      size_out_of_range: "Este tamaño no es válido en este mercado. Revise el número y su unidad.",
      size_too_fine: "Este tamaño tiene demasiados decimales. Indique un número más redondo.",
    },
  },
);
