/** The words of the listing, freight quotes and deliveries. */
import { t as _ } from "@lingui/core/macro";

export const t = {
  lots: _`Lots on offer`,
  lot: _`Lot`,
  yours: _`Yours`,
  mix: _`Mix`,
  place: _`Place`,
  description: _`Description`,
  quotes: _`Your freight quotes`,
  quotesNeeded: _`A lot can only reach a buyer if someone quotes that route. The lowest quote carries, and is paid.`,
  quotesBeatTariff: _`You need not quote. If you beat the tariff and every other quote, you carry and are paid.`,
  noQuotes: _`You have quoted no route.`,
  nothingToQuote: _`You can quote once there is a lot and a buyer.`,
  newQuote: _`Quote a route`,
  sendQuote: _`Send quote`,
  from: _`From`,
  to: _`To`,
  cost: _`Cost`,
  costHint: _`This binds you for any quantity, and cannot be changed once round 1 closes.`,
  lapsed: _`Lapsed: the buyer moved or left`,
  withdraw: _`Withdraw`,
  carriers: _`Freight quotes`,
  carrier: _`Carrier`,
  routes: _`Routes`,
  voidQuotes: _`Void quotes`,
  voidHint: (name: string) => _`Every quote from ${name} is removed. They see this reason.`,
  deliveries: {
    final: _({ message: "Deliveries", context: "of goods" }),
    provisional: _`Deliveries, if this were final`,
  },
  flows: _`Who delivers what`,
  map: {
    summary: _`A map of the deliveries. The table below lists them.`,
    key: (across: string) =>
      _`Dots are lots and squares are buyers. A thicker line carries more. North is up, and the map is about ${across} across.`,
  },
  deliveredPrice: _`Delivered price`,
  forGoods: _`For the goods`,
  freight: _`Freight in all`,
};
