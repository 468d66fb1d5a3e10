import { Link } from "wouter";
import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import type { Invoice } from "@/api/types";
import { isZero } from "@/text/decimals";
import { money } from "@/text/figures";
import { calendarDay } from "@/text/times";
import { words } from "@/text/words";
import { Badge, PagedTable, PracticeBadge } from "@/ui";
import { t } from "./messages";

export interface InvoiceFilter {
  market_id?: string;
  auction_id?: string;
  trader_id?: string;
  practice?: boolean;
  kind?: Invoice["kind"];
  unpaid?: boolean;
  search?: string;
}

export function InvoicesTable({ filter }: { filter: InvoiceFilter }) {
  const isStaff = !useMe().trader_id;
  return (
    <PagedTable<Invoice>
      label={t.papers}
      queryKey={["invoices", filter]}
      readPage={(page) => answer(api.GET("/api/v1/invoices", { params: { query: { ...page, ...filter } } }))}
      rowKey={({ id }) => id}
      empty={filter.search || filter.kind ? words.noMatches : filter.unpaid ? t.allPaid : t.none}
      columns={[
        {
          title: t.paper,
          cell: (paper) => (
            <div>
              <Link href={`/invoices/${paper.id}`}>{t.named[paper.kind](paper.number)}</Link>{" "}
              <PracticeBadge of={paper} />
              <p className="hint">{t.ofAuction(paper.market_name, paper.auction_number)}</p>
            </div>
          ),
        },
        isStaff && { title: words.trader, cell: (paper) => paper.recipient.name },
        { title: t.issuedOn, cell: (paper) => calendarDay(paper.issued_on) },
        { title: t.dueOn, cell: (paper) => !isZero(paper.outstanding) && calendarDay(paper.due_on) },
        { title: t.total, kind: "number", cell: (paper) => money(paper.total, paper) },
        { title: t.outstanding, kind: "number", cell: (paper) => <Outstanding paper={paper} /> },
      ]}
    />
  );
}

function Outstanding({ paper }: { paper: Invoice }) {
  if (isZero(paper.outstanding)) return <Badge tone="good">{t.settled}</Badge>;
  return (
    <span>
      {paper.overdue && <Badge tone="bad">{t.overdue}</Badge>} {money(paper.outstanding, paper)}
    </span>
  );
}
