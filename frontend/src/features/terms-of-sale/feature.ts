import { lazy } from "react";
import type { InAuction } from "@/api/types";
import type { Feature } from "@/shell/feature";

const terms = lazy(() => import("./TermsOfSale"));

/** A market that has set none leaves it all to the parties, and there is nothing to say. */
function hasTerms({ auction: { delivery, settlement, commodities, finished_at } }: InAuction): boolean {
  const { tolerance, ...stated } = delivery;
  const ofDelivery = tolerance !== "0" || Object.keys(stated).length > 0 || commodities.some((each) => each.delivery);
  return !finished_at && (ofDelivery || settlement.payment_days != null);
}

function hasAccount({ market, auction }: InAuction): boolean {
  const mayBid = !auction.finished_at && Boolean(market.membership?.sides.includes("buy"));
  return mayBid && (market.refuse_overdue_bids || auction.settlement.kind === "operator");
}

export default {
  panels: {
    auctionTop: [
      { panel: lazy(() => import("./BuyersAccount")), roles: ["trader"], when: hasAccount, order: 40 },
      { panel: terms, roles: ["trader"], when: hasTerms, order: 60 },
    ],
    orderForm: [{ panel: terms, roles: ["operator"], when: hasTerms }],
  },
} satisfies Feature;
