import { Link } from "wouter";
import { useRead } from "@/api/cache";
import type { Invoice } from "@/api/types";
import { money } from "@/text/figures";
import { calendarDay } from "@/text/times";
import { Badge } from "@/ui";
import { t } from "./messages";
import { leftOn, readUnpaid } from "./papers";
import type { Direction } from "./recording";
import { RecordMany, type Payable } from "./RecordMany";

interface Props {
  direction: Direction;
  practice: boolean;
  auctionId?: string;
  close?: () => void;
}

/** Those on which money is still to go one way, to be ticked as paid. */
export function UnpaidPapers({ direction, practice, auctionId, close }: Props) {
  const filter = { auction_id: auctionId };
  const papers = useRead(["unpaid papers", filter], () => readUnpaid(filter));
  const items = papers.filter((each) => each.practice === practice && leftOn(each).direction === direction);
  return <RecordMany items={items.map(asPayable)} empty={t.nothingUnpaid[direction]} close={close} />;
}

function asPayable(paper: Invoice): Payable {
  const { id, number, trader_id, currency, practice, outstanding, total } = paper;
  return {
    key: `${id} ${outstanding}`,
    name: paper.recipient.name ?? number,
    papers: [number],
    terms: { trader_id, currency, practice, invoice_id: id, ...leftOn(paper) },
    details: (
      <>
        <Link href={`/invoices/${id}`}>{number}</Link>
        <span>{t.dueOn(calendarDay(paper.due_on))}</span>
        {outstanding !== total && <span>{t.partOf(money(total, paper))}</span>}
        {paper.overdue && <Badge tone="bad">{t.overdue}</Badge>}
      </>
    ),
  };
}
