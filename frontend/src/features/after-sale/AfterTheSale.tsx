import type { ReactNode } from "react";
import { Link } from "wouter";
import { useMe } from "@/api/session";
import type { Auction, InAuction } from "@/api/types";
import { UnpaidPapers } from "@/features/payments/UnpaidPapers";
import { DialogButton } from "@/forms";
import { money } from "@/text/figures";
import { Badge, Boundary, Empty, Notice, Panel } from "@/ui";
import "./after-sale.css";
import { Annul } from "./Annul";
import { Issue } from "./Issue";
import { MarkAll } from "./MarkAll";
import { t } from "./messages";
import { hasPapersToIssue, useProgress, type Progress } from "./progress";
import { Waiting } from "./Waiting";

/** Leads from an ended auction to its last payment. */
export default function AfterTheSale({ auction }: InAuction) {
  return (
    <Panel title={t.afterTheSale} actions={useMe().role === "operator" && <Annul auction={auction} />}>
      {auction.released ? <Steps auction={auction} /> : <p>{t.sealed[auction.settlement.kind ?? "direct"]}</p>}
    </Panel>
  );
}

interface StepProps {
  progress: Progress;
  isOperator: boolean;
}

function Steps({ auction }: { auction: Auction }) {
  const progress = useProgress(auction.id);
  const props = { progress, isOperator: useMe().role === "operator" };
  if (!progress.contracts && !progress.papers && !progress.fees_to_invoice) return <Empty>{t.nothingToDo}</Empty>;
  return (
    <ol className="steps">
      <Deliveries {...props} />
      {auction.settlement.kind === "operator" ? (
        <>
          <Papers {...props} />
          <Money {...props} direction="in" />
          <Money {...props} direction="out" />
        </>
      ) : (
        <DirectPayments {...props} />
      )}
    </ol>
  );
}

function Step({ title, isDone, children }: { title: string; isDone: boolean; children: ReactNode }) {
  return (
    <li className="stack tight">
      <div className="row">
        <h3>{title}</h3>
        {isDone && <Badge tone="good">{t.done}</Badge>}
      </div>
      {children}
    </li>
  );
}

function Deliveries({ progress, isOperator }: StepProps) {
  const { contracts, delivered, undelivered, awaiting_agreement, disputed, auction_id } = progress;
  return (
    <Step title={t.deliveries} isDone={delivered === contracts}>
      <p>{contracts ? t.confirmed(delivered, contracts) : t.noContracts}</p>
      {awaiting_agreement > 0 && (
        <Notice tone="warning" title={t.awaitAgreement(awaiting_agreement)}>
          <Boundary quiet>
            <Waiting auction_id={auction_id} on="agreement" />
          </Boundary>
        </Notice>
      )}
      {disputed > 0 && (
        <Notice tone="warning" title={t.inDispute(disputed)}>
          <Boundary quiet>
            <Waiting auction_id={auction_id} on="dispute" />
          </Boundary>
        </Notice>
      )}
      {contracts > 0 && <Link href={`/deliveries?auction_id=${auction_id}`}>{t.deliveryLists}</Link>}
      {isOperator && undelivered > 0 && <MarkAll progress={progress} />}
    </Step>
  );
}

function isAllInvoiced(progress: Progress): boolean {
  return progress.delivered === progress.contracts && !hasPapersToIssue(progress);
}

function Papers({ progress, isOperator }: StepProps) {
  const { papers, contracts_to_invoice, auction_id } = progress;
  const isReady = hasPapersToIssue(progress);
  return (
    <Step title={t.invoices} isDone={isAllInvoiced(progress)}>
      {isReady && <p>{contracts_to_invoice ? t.readyToInvoice(contracts_to_invoice) : t.feesReady}</p>}
      {!isReady && !isAllInvoiced(progress) && <p className="muted">{t.papersFollow}</p>}
      {papers > 0 && <Link href={`/invoices?auction_id=${auction_id}`}>{t.papersIssued(papers)}</Link>}
      {isOperator && isReady && <Issue progress={progress} />}
    </Step>
  );
}

function Money({ progress, isOperator, direction }: StepProps & { direction: "in" | "out" }) {
  const { papers, practice, auction_id, overdue_in, unpaid_in } = progress;
  const [unpaid, text] = [progress[`unpaid_${direction}`], t.money[direction]];
  return (
    <Step title={text.title} isDone={!unpaid && isAllInvoiced(progress)}>
      {unpaid > 0 && <p>{text.left(money(progress[`amount_${direction}`], progress), unpaid)}</p>}
      {!unpaid && (papers ? <p>{text.allPaid}</p> : <p className="muted">{t.noPapersYet}</p>)}
      {direction === "in" && <Overdue count={overdue_in} />}
      {unpaid > 0 && <Link href={`/payments/${direction}${practice ? "?practice=true" : ""}`}>{text.list}</Link>}
      {isOperator && unpaid > 0 && (
        <DialogButton label={text.record} opener={direction === "in" || !unpaid_in ? "primary" : "plain"}>
          {(close) => <UnpaidPapers {...{ direction, practice, close }} auctionId={auction_id} />}
        </DialogButton>
      )}
    </Step>
  );
}

function DirectPayments({ progress }: StepProps) {
  const { unpaid_in, amount_in, overdue_in, practice } = progress;
  return (
    <Step title={t.paidDirectly} isDone={!unpaid_in}>
      <p>{unpaid_in ? t.unpaidContracts(money(amount_in, progress), unpaid_in) : t.allContractsPaid}</p>
      <Overdue count={overdue_in} />
      {unpaid_in > 0 && <Link href={`/payments${practice ? "?practice=true" : ""}`}>{t.whoOwesWhat}</Link>}
    </Step>
  );
}

function Overdue({ count }: { count: number }) {
  return count > 0 && <Badge tone="bad">{t.overdue(count)}</Badge>;
}
