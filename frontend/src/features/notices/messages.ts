import { t as _ } from "@lingui/core/macro";

export const t = {
  notices: _`Notices`,
  unread: (count: number) => _`Notices, ${count} unread`,
  none: _`You have no notices.`,
  new: _({ message: "New", context: "unread notice" }),
  kinds: {
    round_open: _`A round is open`,
    closing_soon: _`Closing soon, with no order from you`,
    result: _`Your result`,
    contract: _`A new contract`,
    halted: _`An auction has halted`,
    dispute: _`A dispute over a contract`,
    lapsed: _`Standing orders have lapsed`,
  },
  closesAt: (time: string) => _`Orders close on ${time}.`,
  traded: {
    buy: (quantity: string, price: string) => _`You bought ${quantity} at ${price}.`,
    sell: (quantity: string, price: string) => _`You sold ${quantity} at ${price}.`,
  },
  tradedNothing: {
    buy: _({ message: "You bought nothing.", context: "notice" }),
    sell: _({ message: "You sold nothing.", context: "notice" }),
  },
  wouldTrade: {
    buy: (quantity: string, price: string) => _`You would buy ${quantity} at ${price}.`,
    sell: (quantity: string, price: string) => _`You would sell ${quantity} at ${price}.`,
  },
  wouldTradeNothing: { buy: _`You would buy nothing.`, sell: _`You would sell nothing.` },
  notFinal: (round: number) => _`This was round ${round}, which made no contracts.`,
  parts: {
    buyer: (number: number, quantity: string, other: string) =>
      _`Contract ${number}: you buy ${quantity} from ${other}.`,
    seller: (number: number, quantity: string, other: string) =>
      _`Contract ${number}: you sell ${quantity} to ${other}.`,
    carrier: (number: number, quantity: string) => _`Contract ${number}: you carry ${quantity}.`,
  },
  theExchange: _`the exchange`,
  andMore: (count: number) => _`And ${count} more.`,
  halted: _`No result was published, and every order was kept for an operator to retry or cancel it.`,
  lapsed: (count: number) =>
    _`The market’s rules, products or commission have changed, so ${count} of your orders did not go on. Read the new terms, and place them again if you agree.`,
  ofContract: (market: string, number: number) => _`${market}, contract ${number}`,
  ofAuction: (market: string, number: number) => _`${market}, auction ${number}`,
  disputed: {
    buyer: (number: number) => _`The buyer has disputed contract ${number}.`,
    seller: (number: number) => _`The seller has disputed contract ${number}.`,
    carrier: (number: number) => _`The carrier has disputed contract ${number}.`,
    operator: (number: number) => _`An operator has disputed contract ${number}.`,
  },
  resolved: {
    stands: (number: number) => _`An operator has decided that contract ${number} stands.`,
    refunded: (number: number) => _`An operator has decided on a refund to the buyer of contract ${number}.`,
    cancelled: (number: number) => _`An operator has cancelled contract ${number}.`,
  },
  choose: _`Choose which you get`,
  inApp: _`Here in the app`,
  byEmail: (address: string) => _`By e-mail, to ${address}`,
  noMail: _`This exchange sends no e-mail.`,
  shortRounds: _`Also e-mail me about short rounds`,
  shortRoundsHint: _`When a round of under four hours opens or is about to close. That can be many e-mails a day.`,
  gather: _`E-mails of results and contracts`,
  gatherings: {
    0: _`One for each auction`,
    60: _`At most one an hour`,
    240: _`At most one in four hours`,
    1440: _`At most one a day`,
  },
  language: _`Language of e-mails`,
};
