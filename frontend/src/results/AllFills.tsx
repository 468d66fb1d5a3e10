import { commodityOf, hasSeveral } from "@/api/commodities";
import { useTraders } from "@/api/reads";
import type { Fill, InAuction, Result } from "@/api/types";
import { isZero } from "@/text/decimals";
import { money, quantity } from "@/text/figures";
import { words } from "@/text/words";
import { Searchable, Table } from "@/ui";
import { isAnnulled } from "./corrections";
import { partsOf } from "./fills";
import { t } from "./messages";

/** What every order got, for operators and observers. */
export default function AllFills({ market, auction, result }: InAuction & { result: Result }) {
  const names = new Map(useTraders().map((trader) => [trader.id, trader.name]));
  const outcomes: Partial<Record<string, string>> = t.outcomes;
  const hasFees = result.fills.some((fill) => !isZero(fill.fee));
  const productOf = (fill: Fill) => commodityOf(auction, fill.commodity);
  const eachPart = (fill: Fill, show: (part: Fill) => string) => (
    <div>
      {partsOf(fill, result.trades).map((part) => (
        <p key={productOf(part).id}>{show(part)}</p>
      ))}
    </div>
  );
  const wasAnnulled = (fill: Fill) => partsOf(fill, result.trades).every((part) => isAnnulled(auction, part.commodity));
  const searched = (fill: Fill) =>
    `${names.get(fill.trader) ?? ""}\n${hasSeveral(auction) ? productOf(fill).name : ""}`;
  const table = (search = "") => (
    <Table
      label={t.allOrders}
      rows={result.fills.filter((fill) => searched(fill).toLowerCase().includes(search.toLowerCase()))}
      rowKey={(fill) => fill.book_id}
      empty={search ? words.noMatches : t.noOrders}
      columns={[
        { title: words.trader, cell: (fill) => names.get(fill.trader) },
        hasSeveral(auction) && { title: t.product, cell: (fill) => eachPart(fill, (part) => productOf(part).name) },
        { title: t.side, cell: (fill) => words.sides[fill.side] },
        { title: t.outcome, cell: (fill) => (wasAnnulled(fill) ? t.annulled : outcomes[fill.reason]) },
        {
          title: words.quantity,
          kind: "number",
          cell: (fill) => eachPart(fill, (part) => quantity(part.quantity, productOf(part))),
        },
        { title: words.amount, kind: "number", cell: (fill) => money(fill.amount, market) },
        hasFees && { title: t.fee, kind: "number", cell: (fill) => money(fill.fee, market) },
      ]}
    />
  );
  return (
    <>
      {result.fills.length > 10 ? <Searchable>{table}</Searchable> : table()}
      <a
        className="button"
        href={`/api/v1/auctions/${auction.id}/rounds/${result.round}/book`}
        download={`book-${auction.number}-${result.round}.json`}
      >
        {t.downloadBook}
      </a>
    </>
  );
}
