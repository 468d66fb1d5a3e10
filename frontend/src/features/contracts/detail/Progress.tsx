import { answer, api } from "@/api/client";
import type { Schemas } from "@/api/types";
import { FormDialog, LongTextField } from "@/forms";
import { money } from "@/text/figures";
import { dateTime } from "@/text/times";
import { Facts, Notice, Panel } from "@/ui";
import { t } from "./messages";
import { Resolve } from "./Resolve";

type Contract = Schemas["ContractDetail"];
type MarkName = Schemas["NewMark"]["mark"];

const CONFIRMER = { delivered: "buyer", paid: "seller" } as const;

/** What has happened since the contract was made, and what the user can say of it. */
export function Progress({ contract }: { contract: Contract }) {
  const { status, party, history } = contract;
  const confirmed = (at: string | null) => (at ? t.confirmedOn(dateTime(at)) : t.notConfirmed);
  return (
    <Panel title={t.progress}>
      {status === "disputed" && <Notice tone="bad">{contract.released ? t.inDispute : t.inSealedDispute}</Notice>}
      {status !== "cancelled" && (
        <Facts
          facts={[
            [t.delivery, confirmed(contract.delivered_at)],
            [t.payment, confirmed(contract.settled_at)],
          ]}
        />
      )}
      {history.length > 0 && (
        <ol className="items" aria-label={t.history}>
          {history.map((mark) => (
            <li key={mark.at}>
              <p>
                <strong>{t.parties[mark.party]}:</strong> {t.marks[mark.mark]}
                {mark.refund && ` (${money(mark.refund, contract)})`}
              </p>
              {mark.note && <p className="written">{mark.note}</p>}
              <p className="hint">{dateTime(mark.at)}</p>
            </li>
          ))}
        </ol>
      )}
      {party && status !== "cancelled" && (
        <div className="row">
          {party === "operator" && status === "disputed" && <Resolve contract={contract} />}
          {!contract.delivered_at && <MarkButton contract={contract} mark="delivered" />}
          {!contract.settled_at && <MarkButton contract={contract} mark="paid" />}
          {!(party === "operator" && status === "disputed") && <MarkButton contract={contract} mark="disputed" />}
        </div>
      )}
    </Panel>
  );
}

function MarkButton({ contract, mark }: { contract: Contract; mark: MarkName }) {
  const { party, history } = contract;
  const isClaim = mark !== "disputed" && party !== "operator" && party !== CONFIRMER[mark];
  const sinceDispute = history.slice(
    Math.max(
      0,
      history.findLastIndex((each) => each.mark === "disputed"),
    ),
  );
  const saidAlready = sinceDispute.some((each) => each.mark === mark && each.party === party);
  if (saidAlready && (isClaim || (mark === "disputed" && contract.status === "disputed"))) return null;
  const params = { path: { contract_id: contract.id } };
  return (
    <FormDialog
      label={t.markAs[mark]}
      submit={t.markAs[mark]}
      initial={{ note: "" }}
      read={({ note }, check) => ({ mark, note: mark === "disputed" ? check.text("note", note) : note.trim() || null })}
      send={(body) => answer(api.POST("/api/v1/contracts/{contract_id}/marks", { params, body }))}
    >
      {(form) => (
        <>
          <p>{isClaim ? t.claimMeans[mark] : t.markMeans[mark]}</p>
          <LongTextField label={t.note} hint={t.noteSeen} optional={mark !== "disputed"} {...form.field("note")} />
        </>
      )}
    </FormDialog>
  );
}
