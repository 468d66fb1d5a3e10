import { plural, t as _ } from "@lingui/core/macro";

export const t = {
  checkChange: _`Check this change`,
  ifUnexpected: _`If you did not expect it, speak to the operator or the trader at once.`,
  atTheServer: _`Someone at the server`,
  seeLog: _`Log of actions`,
  notices: _`Notices`,
  unread: (count: number) => _`Notices, ${count} unread`,
  none: _`You have no notices.`,
  new: _({ message: "New", context: "unread notice" }),
  kinds: {
    round_open: _`A round is open`,
    closing_soon: _`Closing soon, with no order from you`,
    result: _`Your result`,
    contract: _`New contracts`,
    halted: _`An auction has halted`,
    dispute: _`A dispute over a contract`,
    lapsed: _`Standing orders have lapsed`,
    delivery: _`News of a delivery`,
    invoice: _`Invoices, account sales and credit notes`,
    annulled: _`Trades have been annulled`,
  },
  newContracts: (count: number) => plural(count, { one: "A new contract", other: `${count} new contracts` }),
  papers: {
    invoice: (number: string) => _`Invoice ${number}`,
    account_sale: (number: string) => _`Account sale ${number}`,
    credit_note: (number: string) => _`Credit note ${number}`,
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
    _`The market’s rules, products or terms have changed, so ${count} of your orders did not go on. Read the new terms, and place them again if you agree.`,
  ofContract: (market: string, number: number) => _`${market}, contract ${number}`,
  ofPaper: (market: string, number: string) => `${market}, ${number}`,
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
  deliveries: {
    sent: (number: number, quantity: string) =>
      _`Contract ${number}: a delivery of ${quantity} has been made. Confirm what arrived.`,
    claimed: (number: number, quantity: string) =>
      _`Contract ${number}: the arrival of ${quantity} has been recorded, and awaits agreement.`,
    confirmed: (number: number, quantity: string) => _`Contract ${number}: the arrival of ${quantity} is confirmed.`,
  },
  toPayBy: (amount: string, day: string) => _`You are to pay ${amount} by ${day}.`,
  toReceiveBy: (amount: string, day: string) => _`You are to receive ${amount} by ${day}.`,
  charges: (amount: string) => _`It charges ${amount} to your account.`,
  credits: (amount: string) => _`It credits ${amount} to your account.`,
  allAnnulled: _`Every trade of this auction is cancelled.`,
  someAnnulled: (products: string) => _`Every trade of these products is cancelled: ${products}.`,
  because: (reason: string) => _`The operator’s reason: ${reason}`,
  choose: _`Choose which you get`,
  inApp: _`Here in the app`,
  byEmail: (address: string) => _`By e-mail, to ${address}`,
  noMail: _`This exchange sends no e-mail.`,
  shortRounds: _`Also e-mail me about short rounds`,
  shortRoundsHint: _`When a round of under four hours opens or is about to close. That can be many e-mails a day.`,
  gather: _`E-mails of results, contracts and deliveries`,
  gatherings: {
    0: _`One for each auction`,
    60: _`At most one an hour`,
    240: _`At most one in four hours`,
    1440: _`At most one a day`,
  },
  language: _`Language of e-mails`,
};

export const alertWords: Partial<Record<string, (who: string, trader: string) => string>> = {
  "key.created": (who, trader) => _`${who} made an API key that acts for ${trader}.`,
  "invitation.created": (who, trader) => _`${who} invited a new user for ${trader}.`,
  "password.link_made": (who, trader) => _`${who} made a link that resets the password of a user of ${trader}.`,
  "second_factor.reset": (who, trader) => _`${who} removed the second factor of a user of ${trader}.`,
  "trader.changed": (who, trader) => _`${who} changed the bank account of ${trader}.`,
  "exchange.changed": (who) => _`${who} changed the exchange’s bank account.`,
};
