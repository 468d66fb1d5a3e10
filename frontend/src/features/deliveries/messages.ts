import { plural, t as _ } from "@lingui/core/macro";

export const t = {
  lists: _`Delivery lists`,
  contracts: _`Contracts`,
  day: _`Day`,
  dayOption: (day: string, count: number) =>
    plural(count, { one: `${day}, one contract`, other: `${day}, ${count} contracts` }),
  allMarkets: _`All markets`,
  whose: _`Lists of`,
  everyone: _`Everyone`,
  owners: { brings: _`Sellers`, collects: _`Buyers`, carries: _`Carriers` },
  tasks: { brings: _`To bring`, collects: _`To collect`, carries: _`To carry` },
  onlyOfAuction: _`Only the deliveries of one auction are shown.`,
  showByDay: _`Show by day`,
  noDays: _`No contract has a delivery day. Where a market sets none, its lists are on each auction’s page, under Contracts.`,
  nothing: _`There is nothing to deliver here.`,
  theExchange: _`The exchange`,
  goodsAndParty: { brings: _`Product and buyer`, collects: _`Product and seller`, carries: _`Product and route` },
  route: (seller: string, buyer: string) => _`From ${seller} to ${buyer}`,
  carriedBy: (name: string) => _`Carried by ${name}`,
  number: (number: number) => _`No. ${number}`,
  tick: _`Arrived`,
  confirmed: _({ message: "Confirmed", context: "a delivery" }),
  notConfirmed: _`Not confirmed yet`,
  answerWanted: _`A delivery needs your answer`,
  claim: (number: number, market: string, claimed: string, agreed: string) =>
    _`Contract ${number}, ${market}: ${claimed} recorded, where ${agreed} was agreed.`,
  nextDelivery: (day: string, count: number) =>
    plural(count, {
      one: `One contract is to be delivered on ${day}.`,
      other: `${count} contracts are to be delivered on ${day}.`,
    }),
  seeList: _`See the list`,
};
