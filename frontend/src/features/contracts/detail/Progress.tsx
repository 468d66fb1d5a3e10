import { Link } from "wouter";
import type { Schemas } from "@/api/types";
import { FormDialog, LongTextField } from "@/forms";
import { money, quantity } from "@/text/figures";
import { dateTime } from "@/text/times";
import { Facts, Notice, Panel } from "@/ui";
import { DeliveryButtons } from "./DeliveryButtons";
import { hasSaid, sendMark } from "./marking";
import { t } from "./messages";
import { Resolve } from "./Resolve";

type Props = { contract: Schemas["ContractDetail"] };

const confirmed = (at: string | null) => (at ? t.confirmedOn(dateTime(at)) : t.notConfirmed);

/** What has happened since the contract was made, and what the user can say of it. */
export function Progress({ contract }: Props) {
  const { status, party, claimed_quantity, awaits } = contract;
  const isDirect = contract.settlement === "direct";
  const resolves = party === "operator" && status === "disputed";
  return (
    <Panel title={t.progress}>
      {status === "disputed" && <Notice tone="bad">{contract.released ? t.inDispute : t.inSealedDispute}</Notice>}
      {claimed_quantity && status !== "disputed" && (
        <Notice tone="warning">
          {t.claimed(quantity(claimed_quantity, contract), quantity(contract.quantity, contract))}{" "}
          {awaits.length > 0 && t.awaits[awaits.length > 1 ? "both" : awaits[0]!]}
        </Notice>
      )}
      <Facts
        facts={[
          [t.delivery, status !== "cancelled" && confirmed(contract.delivered_at)],
          [t.payment, status !== "cancelled" && (isDirect ? confirmed(contract.settled_at) : paperState(contract))],
          [
            t.paper,
            contract.invoice_id && <Link href={`/invoices/${contract.invoice_id}`}>{paperName(contract)}</Link>,
          ],
        ]}
      />
      {party && status !== "cancelled" && (
        <div className="row">
          {resolves ? <Resolve contract={contract} /> : <DeliveryButtons contract={contract} />}
          {isDirect && !contract.settled_at && <MarkButton contract={contract} mark="paid" />}
          {!resolves && <MarkButton contract={contract} mark="disputed" />}
        </div>
      )}
      <History contract={contract} />
    </Panel>
  );
}

function paperState({ invoice_id, settled_at }: Props["contract"]): string {
  if (settled_at) return t.paidOn(dateTime(settled_at));
  return invoice_id ? t.notPaid : t.notInvoiced;
}

/** Staff are given the buyer's paper, or the seller's where the exchange is the buyer. */
function paperName({ party, buyer_id }: Props["contract"]): string {
  return party === "seller" || party === "carrier" || !buyer_id ? t.seeAccountSale : t.seeInvoice;
}

function History({ contract }: Props) {
  if (!contract.history.length) return null;
  return (
    <ol className="items" aria-label={t.history}>
      {contract.history.map((mark, position) => {
        const figures = [
          mark.quantity && quantity(mark.quantity, contract),
          mark.refund && money(mark.refund, contract),
        ];
        return (
          <li key={position}>
            <p>
              <strong>{t.parties[mark.party]}:</strong> {t.marks[mark.mark]}
              {figures.some(Boolean) && ` (${figures.filter(Boolean).join(" · ")})`}
            </p>
            {mark.note && <p className="written">{mark.note}</p>}
            <p className="hint">{dateTime(mark.at)}</p>
          </li>
        );
      })}
    </ol>
  );
}

function MarkButton({ contract, mark }: Props & { mark: "paid" | "disputed" }) {
  const isClaim = mark === "paid" && contract.party !== "operator" && contract.party !== "seller";
  if (hasSaid(contract, mark) && (isClaim || (mark === "disputed" && contract.status === "disputed"))) return null;
  return (
    <FormDialog
      label={t.markAs[mark]}
      submit={t.markAs[mark]}
      initial={{ note: "" }}
      read={({ note }, check) => ({ mark, note: mark === "disputed" ? check.text("note", note) : note.trim() || null })}
      send={(body) => sendMark(contract, body)}
    >
      {(form) => (
        <>
          <p>{isClaim ? t.claimMeans.paid : t.markMeans[mark]}</p>
          <LongTextField label={t.note} hint={t.noteSeen} optional={mark !== "disputed"} {...form.field("note")} />
        </>
      )}
    </FormDialog>
  );
}
