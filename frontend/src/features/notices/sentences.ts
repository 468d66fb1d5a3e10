import type { Schemas } from "@/api/types";
import { goods, money } from "@/text/figures";
import { dateTime } from "@/text/times";
import { t } from "./messages";

/** What a notice says, under the name of its kind. */
export function sentences(notice: Schemas["Notice"]): string[] {
  const { totals, final, contracts, contract_count, fault, dispute, lapsed_count } = notice.data;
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
  }
}
