import { t as _ } from "@lingui/core/macro";

export const t = {
  log: _`Log`,
  show: _`Show`,
  everything: _`Everything`,
  nothing: _`Nothing of this kind has happened.`,
  event: _({ message: "Event", context: "in a market's log" }),
  by: _`By`,
  closes: (time: string) => _`Closes ${time}`,
  reason: (reason: string) => _`Reason: ${reason}`,
  changed: (settings: string) => _`Changed: ${settings}`,
  questions: {
    orders: _`The operator learned only whether their orders could stand beside the trader’s own.`,
    room: _`The operator learned only whether the book had room.`,
    rules: _`The operator learned only which standing orders meet the new rules.`,
    quotes: _`The operator learned only whether the carrier had already quoted to those bids.`,
  },
  causes: {
    new_rules: _`The market’s rules, commission or terms have changed.`,
    out_of_season: _`Its product is out of season.`,
    not_a_member: _`The trader is no longer a member.`,
  },
};

/** What a change to a market can touch, as it is named inside a sentence. */
export const settings: Partial<Record<string, string>> = {
  name: _`name`,
  disclosure: _`who is told prices`,
  rules: _`rules`,
  rounds: _`rounds`,
  calendar: _`calendar`,
  commodities: _`products`,
  commission_rate: _`commission`,
  delivery: _`terms of delivery`,
  settlement: _`terms of payment`,
  refuse_overdue_bids: _`bids from overdue members`,
};

export const events = {
  "market.created": _`Market created`,
  "market.changed": _`Market changed`,
  "market.announcement": _`Announcement`,
  "member.set": _`Member admitted or changed`,
  "member.removed": _`Member removed`,
  "auction.scheduled": _`Auction scheduled`,
  "auction.paused": _`Auction paused`,
  "auction.resumed": _`Auction resumed`,
  "auction.extended": _`Deadline extended`,
  "auction.closed_early": _`Closed early`,
  "auction.halted": _`Auction halted`,
  "auction.fault": _`Clearing failed`,
  "auction.retried": _`Clearing tried again`,
  "auction.cancelled": _`Auction cancelled`,
  "auction.ended": _`Auction ended`,
  "auction.annulled": _`Trades annulled`,
  "round.opened": _`Round opened`,
  "round.closed": _`Round closed`,
  "round.cleared": _`Result published`,
  "order.placed": _`Order placed`,
  "order.amended": _`Order changed`,
  "order.withdrawn": _`Order withdrawn`,
  "order.voided": _`Order voided`,
  "order.refused": _`Order refused`,
  "order.lapsed": _`Order lapsed`,
  "orders.previewed": _`An operator previewed orders for a trader`,
  "orders.checked": _`An operator’s request was checked against sealed orders`,
  "orders.carried": _`Orders carried over`,
};
