import { t as _ } from "@lingui/core/macro";

export const t = {
  pickARole: _`This is a demo. Pick a role.`,
  roles: {
    grower: { label: _`Sell as a grower`, hint: _`Offer your goods, and see what they fetch.` },
    procurer: { label: _`Buy as a grocer`, hint: _`Bid for goods, and see what you get.` },
    operator: { label: _`Run the exchange`, hint: _`Watch the auctions, compare pricing rules and make markets.` },
  },
  banner: _`Demo: the other traders are simulated. A round closes a few seconds after your order.`,
  switchRole: _`Switch role`,
};
