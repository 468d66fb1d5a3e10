import { t as _ } from "@lingui/core/macro";

export const t = {
  members: _`Members`,
  noMembers: _`No members yet. Only members can send orders.`,
  admitMember: _`Admit a member`,
  admit: _`Admit`,
  addTraderFirst: _`Not in the list? Add the trader first.`,
  may: _`May`,
  chooseASide: _`Choose buying, selling or both, or else “Only carry or watch” alone.`,
  group: _`Group`,
  groupHint: _`For rules that treat groups differently, such as a tender’s caps.`,
  quantityCap: _`Quantity cap`,
  quantityCapHint: _`The most that their orders may add up to, on each side of an auction.`,
  orderCap: _`Order cap`,
  orderCapHint: _`The most live orders that they may have in an auction.`,
  creditLimit: _`Credit limit`,
  creditLimitHint: _`The most that they may owe, counting bids and unpaid contracts.`,
  removeQuestion: (name: string) => _`Remove ${name}?`,
  removeEffect: _`They can no longer send orders in this market. Their contracts stay.`,
  capOfEachHint: _`The most that their orders for one product may add up to, in its own unit, on each side of an auction.`,
};
