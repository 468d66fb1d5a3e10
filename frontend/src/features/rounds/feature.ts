/** What a blend market and its rounds add to pages that every format shares. The parts are in `formats/blend/`. */
import { lazy } from "react";
import { STAFF, type Feature } from "@/shell/feature";
import { messages } from "@/text/language";

const RoundsInWords = lazy(() => import("@/formats/blend/RoundsInWords"));

export default {
  panels: {
    market: [{ panel: RoundsInWords, when: ({ market }) => market.rounds.kind === "tatonnement", order: 60 }],
    traderAuction: [
      {
        panel: RoundsInWords,
        when: ({ auction }) => auction.rounds.kind === "tatonnement" && !auction.finished_at,
        order: 60,
      },
    ],
    order: [
      {
        panel: lazy(() => import("@/formats/blend/ProxyPanel")),
        when: ({ auction, order }) =>
          auction.rounds.kind === "tatonnement" && order.status === "live" && !auction.finished_at,
        order: 10,
      },
    ],
    operatorAuction: [
      {
        panel: lazy(() => import("@/formats/blend/Oversight")),
        roles: STAFF,
        when: ({ auction }) => auction.rules.format === "blend" && !auction.finished_at,
        order: 15,
      },
    ],
  },
  events: messages(
    {
      "auction.opened_early": "An operator opened the round early",
      "listing.opened": "The listing of lots opened",
      "listing.changed": "The listing changed",
      "recess.began": "A break between rounds began",
      "order.confirmed": "An order was confirmed",
      "quote.set": "Freight was quoted",
      "quote.withdrawn": "A freight quote was withdrawn",
      "quote.voided": "An operator voided a freight quote",
    },
    {
      "auction.opened_early": "Un operador abrió la ronda antes de tiempo",
      "listing.opened": "Se abrió la presentación de lotes",
      "listing.changed": "Cambió la lista de lotes",
      "recess.began": "Empezó un descanso entre rondas",
      "order.confirmed": "Se confirmó una orden",
      "quote.set": "Se cotizó un transporte",
      "quote.withdrawn": "Se retiró una cotización de transporte",
      "quote.voided": "Un operador anuló una cotización de transporte",
    },
  ),
} satisfies Feature;
