import { messages } from "@/text/language";

export const t = messages(
  {
    title: "Discount market",
    suits: {
      label: "One product, with volume discounts",
      hint: "Many small buyers are pooled, to reach prices that sellers give only for large quantities.",
    },
    pricingQuestion: "When the last orders are left out to set the prices",
    pricings: {
      trade_reduction: {
        label: "The exchange keeps the gap (recommended)",
        hint: "Buyers then pay the bid that was left out, and sellers get the highest price among the matched tiers.",
      },
      balanced: {
        label: "Both sides share the gap",
        hint: "Everyone then trades midway between the bid that was left out and the highest price among the matched tiers.",
      },
    },
    howItWorks:
      "Sellers give prices by quantity. Buyers’ sealed bids are pooled, so that together they reach discounts that none could reach alone. Each trader has one order a side.",
    howPriced:
      "If it suits everyone in the pool, the price is midway between the best bid and the best ask outside it. If not, the pool’s last bid and dearest sellers are left out.",
    needsTwoASide: "Nothing trades unless at least two buyers and two sellers send orders.",
    notTruthful: "A trader can sometimes gain by not giving their true price.",
    rationed: {
      buy: "The sellers’ quantities ran out. Buyers who ordered earlier were served first.",
      sell: "The pooled buyers needed less than your largest quantity.",
    },
    leftOut: "Your price was good enough, but this market leaves the last matches out so that they can set the price.",
    didNotFit: "Your price was good enough, but the quantities did not fit the sellers’ tiers.",
  },
  {
    title: "Mercado con descuentos",
    suits: {
      label: "Un producto, con descuentos por volumen",
      hint: "Se agrupan muchos compradores pequeños para alcanzar precios que solo se dan por grandes cantidades.",
    },
    pricingQuestion: "Cuando las últimas órdenes quedan fuera para fijar los precios",
    pricings: {
      trade_reduction: {
        label: "La lonja se queda la diferencia (recomendado)",
        hint: "Los compradores pagan entonces la puja que quedó fuera, y los vendedores reciben el precio más alto de los tramos casados.",
      },
      balanced: {
        label: "Ambos lados se reparten la diferencia",
        hint: "Todos operan entonces a medio camino entre la puja que quedó fuera y el precio más alto de los tramos casados.",
      },
    },
    howItWorks:
      "Los vendedores dan precios según la cantidad. Las pujas cerradas de los compradores se agrupan para alcanzar descuentos que ninguno lograría solo. Cada comerciante tiene una orden por lado.",
    howPriced:
      "Si conviene a todo el grupo, el precio queda a medio camino entre la mejor puja y la mejor oferta de fuera. Si no, quedan fuera la última puja del grupo y sus vendedores más caros.",
    needsTwoASide: "No se opera nada si no envían órdenes al menos dos compradores y dos vendedores.",
    notTruthful: "A veces un comerciante puede ganar disimulando su límite.",
    rationed: {
      buy: "Se agotaron las cantidades de los vendedores. Se sirvió primero a quienes pidieron antes.",
      sell: "Los compradores agrupados necesitaban menos que su cantidad mayor.",
    },
    leftOut: "Su precio bastaba, pero este mercado deja fuera las últimas órdenes casadas para que fijen el precio.",
    didNotFit: "Su precio bastaba, pero las cantidades no encajaban en los tramos de los vendedores.",
  },
);
