import type { Schemas } from "@/api/types";
import { Big, isZero } from "@/text/decimals";
import { goods, money, someOf } from "@/text/figures";
import { calendarDay, dateTime } from "@/text/times";
import { t } from "./messages";

type Notice = Schemas["Notice"];

export function headline({ kind, data }: Notice): string {
  if (data.invoice) return t.papers[data.invoice.kind](data.invoice.number);
  return kind === "contract" ? t.newContracts(data.contract_count ?? 1) : t.kinds[kind];
}

/** The page that a notice leads to, and the words of its link. */
export function subject({ data, market_name, auction_id, auction_number }: Notice): [string, string] {
  if (data.invoice) return [`/invoices/${data.invoice.id}`, t.ofPaper(market_name, data.invoice.number)];
  const about = data.dispute ?? (data.delivery?.count === 1 ? data.delivery : undefined);
  if (about) return [`/contracts/${about.contract_id}`, t.ofContract(market_name, about.contract_number)];
  return [`/auctions/${auction_id}`, t.ofAuction(market_name, auction_number)];
}

/** What a notice says, under its headline. */
export function sentences(notice: Notice): string[] {
  const { totals, final, contracts, contract_count, fault, dispute, lapsed_count, delivery, invoice, annulment } =
    notice.data;
  const goodsOf = (part: { quantity: string; commodity?: string | null; unit?: string | null }) =>
    goods(part.quantity, { commodity: part.commodity, unit: part.unit ?? notice.unit });
  switch (notice.kind) {
    case "round_open":
    case "closing_soon":
      return [t.closesAt(dateTime(notice.closes_at))];
    case "result": {
      const [traded, nothing] = final ? [t.traded, t.tradedNothing] : [t.wouldTrade, t.wouldTradeNothing];
      const lines = totals.map(({ side, price, ...total }) =>
        price === null ? nothing[side] : traded[side](goodsOf(total), money(price, notice)),
      );
      return final ? lines : [...lines, t.notFinal(notice.round)];
    }
    case "contract": {
      const unnamed = (contract_count ?? 0) - contracts.length;
      const lines = contracts.map(({ part, number, counterparty, ...contract }) =>
        t.parts[part](number, goodsOf(contract), counterparty ?? t.theExchange),
      );
      return unnamed ? [...lines, t.andMore(unnamed)] : lines;
    }
    case "halted":
      return fault ? [t.halted, fault] : [t.halted];
    case "lapsed":
      return [t.lapsed(lapsed_count ?? 0)];
    case "dispute": {
      if (!dispute) return [];
      const { mark, party, contract_number } = dispute;
      return [mark === "disputed" ? t.disputed[party](contract_number) : t.resolved[mark](contract_number)];
    }
    case "delivery": {
      if (!delivery) return [];
      const first = t.deliveries[delivery.stage](delivery.contract_number, goodsOf(delivery));
      return delivery.count > 1 ? [first, t.andMore(delivery.count - 1)] : [first];
    }
    case "invoice":
      return invoice && !isZero(invoice.total) ? [amountDue(invoice, notice)] : [];
    case "annulled": {
      if (!annulment) return [];
      const { commodities, reason } = annulment;
      return [commodities.length ? t.someAnnulled(someOf(commodities)) : t.allAnnulled, t.because(reason)];
    }
  }
}

function amountDue({ kind, direction, total, due_on }: Schemas["InvoiceGist"], notice: Notice): string {
  const amount = money(Big(total).abs(), notice);
  const isCharge = (direction === "in") === Big(total).gt("0");
  if (kind === "credit_note") return isCharge ? t.charges(amount) : t.credits(amount);
  return (isCharge ? t.toPayBy : t.toReceiveBy)(amount, calendarDay(due_on));
}
