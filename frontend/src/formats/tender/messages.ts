import { t as _ } from "@lingui/core/macro";

export const t = {
  title: _`Tender`,
  suits: {
    label: _`One party buys or sells a set quantity`,
    hint: _`A supermarket invites offers for a week’s onions, or a co-operative sells a harvest.`,
  },
  owner: _`Owner`,
  ownerHint: _`The owner is the other party of every contract, and cannot be a member. This cannot be changed later.`,
  theExchange: _`The exchange itself`,
  ownedBy: (name: string) => _`Owner: ${name}`,
  directionQuestion: _`The owner wants to`,
  reserveTotal: _`Most to pay in all`,
  reservePrice: _`Lowest price to accept`,
  hidden: _`Members are never shown this.`,
  pricingQuestion: _`How are the winners’ amounts set?`,
  pricings: {
    pay_as_bid: {
      label: _`Each at their own price (recommended)`,
      hint: _`Each winner trades at the price that they gave.`,
    },
    uniform: {
      label: _`One price for each group`,
      hint: _`The winners of a group share one price, set by the best losing order.`,
    },
    discriminatory: {
      label: _`By group, then by share`,
      hint: _`A group’s price is set by the best losing order. The smaller a winner’s share, the closer its price is to the winning orders.`,
    },
    vcg: {
      label: _`By what each winner saves the owner`,
      hint: _`Each winner’s own total is improved by how much worse off the owner would be without them.`,
    },
  },
  capNumber: (number: number) => _`Cap ${number}`,
  addCap: _`Cap a group of members`,
  group: _`Group`,
  groupHint: _`Put members in this group when you admit them, before the first auction.`,
  together: _`Most for the whole group`,
  each: _`Most for any one member`,
  groupTwice: _`This group already has a cap above.`,
  giveACap: _`Give one of the two caps, or remove this group.`,
  howItWorks: {
    buy: (goods: string) =>
      _`The owner buys ${goods}, or nothing. Each member sends one sealed order, and the cheapest way to make up the quantity wins.`,
    sell: (goods: string) =>
      _`The owner sells up to ${goods}. Each member sends one sealed bid, and the bids that bring in the most win.`,
  },
  groupCap: (group: string, cap: string) => _`The group “${group}” can win at most ${cap} together.`,
  traderCap: (group: string, cap: string) => _`A member of “${group}” can win at most ${cap}.`,
  mayHaveReserve: _`The owner may have set a limit, which members are not shown.`,
  reserveIs: {
    buy: (total: string) => _`The owner pays at most ${total} in all. Members are not shown this.`,
    sell: (price: string) => _`The owner takes no less than ${price} a unit. Members are not shown this.`,
  },
  reserveCanShow: _`With little competition the reserve sets the price, so a winner may work it out from their amount.`,
  indispensable: _`If there are two suppliers without either of whom the quantity cannot be made up, their payments exceed the reserve and nothing is bought. Invite enough suppliers that none is indispensable.`,
  wanted: {
    buy: (goods: string) => _`The owner wants ${goods}.`,
    sell: (goods: string) => _`The owner offers ${goods}.`,
  },
  shapeQuestion: _`How do you price it?`,
  shapes: {
    steps: { label: _`In blocks`, hint: _`One price, or a price for each further block.` },
    tiers: { label: _`By total quantity`, hint: _`The price of every unit depends on how much you win.` },
  },
  stepNumber: (number: number) => _`Block ${number}`,
  addStep: _`Add a block`,
  allOrNothing: _`My whole quantity, or nothing`,
  thenMore: {
    sell: (goods: string, price: string) => _`Then up to ${goods} more, for at least ${price} each.`,
    buy: (goods: string, price: string) => _`Then up to ${goods} more, for at most ${price} each.`,
  },
  onlyAll: (goods: string) => _`You trade all ${goods}, or nothing.`,
  reasons: {
    rationed: _`You won part of your quantity. The rest was not needed, was capped, or went to better orders.`,
    priced_out: _`Your order was not among the winners.`,
    requirements_unmet: _`The quantities offered did not fit the tender and its caps.`,
  },
  yourTender: _`Your tender`,
  ownerWaits: _`Members’ orders are sealed. You will see the award and your contracts here after the close.`,
  noAward: _`Nothing was awarded.`,
  award: {
    buy: (goods: string, total: string) => _`You bought ${goods} for ${total} in all.`,
    sell: (goods: string, total: string) => _`You sold ${goods} for ${total} in all.`,
  },
  unsold: (goods: string) => _`Left unsold: ${goods}.`,
};
