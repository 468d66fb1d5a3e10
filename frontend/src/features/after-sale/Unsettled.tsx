import { Link } from "wouter";
import { answer, api } from "@/api/client";
import { usePages } from "@/api/paging";
import { money } from "@/text/figures";
import { day } from "@/text/times";
import { words } from "@/text/words";
import { Badge, Button, Panel } from "@/ui";
import { t } from "./messages";
import { hasPapersToIssue, type Progress } from "./progress";

const AT_ONCE = 5;

/** The auctions that still need something of the operator. Shown only while there is one. */
export default function Unsettled({ practice = false }: { practice?: boolean }) {
  const { items, showMore } = usePages(
    ["unsettled auctions", practice],
    (page) => answer(api.GET("/api/v1/unsettled-auctions", { params: { query: { ...page, practice } } })),
    AT_ONCE,
  );
  if (!items.length) return null;
  return (
    <Panel title={t.stillToSettle}>
      <ul className="items">
        {items.map((each) => (
          <li key={each.auction_id} className="stack tight">
            <div className="row">
              <Link href={`/auctions/${each.auction_id}`}>
                <strong>{`${each.market_name} · ${words.auctionNumber(each.auction_number)}`}</strong>
              </Link>
              <span className="hint">{day(each.finished_at)}</span>
              {each.overdue_in > 0 && <Badge tone="bad">{t.overdue(each.overdue_in)}</Badge>}
            </div>
            <p>{whatIsLeft(each).join(" · ")}</p>
          </li>
        ))}
      </ul>
      {showMore && <Button onClick={showMore}>{words.showMore}</Button>}
    </Panel>
  );
}

function whatIsLeft(progress: Progress): string[] {
  const { undelivered, awaiting_agreement, disputed, unpaid_in, unpaid_out } = progress;
  return [
    undelivered > 0 && t.toConfirm(undelivered),
    awaiting_agreement > 0 && t.awaitAgreement(awaiting_agreement),
    disputed > 0 && t.inDispute(disputed),
    hasPapersToIssue(progress) && t.toIssue,
    unpaid_in > 0 && t.toCollect(money(progress.amount_in, progress)),
    unpaid_out > 0 && t.toPayOut(money(progress.amount_out, progress)),
  ].filter((each) => each !== false);
}
