/** Giving the selected contracts one mark. */
import { useMutation } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { answer, api } from "@/api/client";
import type { ReadPage } from "@/api/paging";
import { useMe } from "@/api/session";
import type { Contract } from "@/api/types";
import { FormDialog } from "@/forms";
import { errorText } from "@/text/wording";
import { Button, Notice } from "@/ui";
import { t as detail } from "./detail/messages";
import { t } from "./messages";

type Mark = "delivered" | "paid";

const MARKS: Mark[] = ["delivered", "paid"];
const MOST_AT_ONCE = 1000;

/** A dispute, or a quantity that awaits agreement, is settled on the contract's own page. */
function takes(contract: Contract, mark: Mark): boolean {
  if (contract.status === "cancelled" || contract.status === "disputed") return false;
  if (mark === "delivered") return !contract.delivered_at && !contract.claimed_quantity;
  return contract.settlement === "direct" && !contract.settled_at;
}

export function isMarkable(contract: Contract): boolean {
  return MARKS.some((mark) => takes(contract, mark));
}

interface Props {
  selected: Contract[];
  choose: (contracts: Contract[]) => void;
  /** For selecting all, also those that are not shown yet. */
  readPage: ReadPage<Contract>;
  hasMarkable: boolean;
  /** The list. */
  children: ReactNode;
}

export function MarkMany({ selected, choose, readPage, hasMarkable, children }: Props) {
  const [outcome, setOutcome] = useState<string>();
  const all = useMutation({
    mutationFn: () => readPage({ limit: MOST_AT_ONCE }),
    onSuccess: ({ items }) => choose(items),
  });

  function clear(done?: string) {
    choose([]);
    all.reset();
    setOutcome(done);
  }

  return (
    <>
      {all.error && <Notice tone="bad">{errorText(all.error)}</Notice>}
      {all.data?.next && <Notice tone="warning">{t.onlyNewest(MOST_AT_ONCE)}</Notice>}
      {all.data && !all.data.items.some(isMarkable) && <Notice>{t.noneToMark}</Notice>}
      {hasMarkable && (
        <div className="row">
          <Button busy={all.isPending} onClick={() => all.mutate()}>
            {t.selectAll}
          </Button>
          {selected.length > 0 && <Button onClick={() => clear()}>{t.selectNone}</Button>}
        </div>
      )}
      {children}
      {(selected.length > 0 || outcome) && (
        <div className="row mark-bar">
          {selected.length ? (
            <span role="status">{t.selected(selected.length)}</span>
          ) : (
            <Notice tone="good">{outcome}</Notice>
          )}
          {MARKS.map((mark) => (
            <MarkDialog key={mark} mark={mark} selected={selected} onDone={clear} />
          ))}
        </div>
      )}
    </>
  );
}

function MarkDialog({ mark, selected, onDone }: { mark: Mark; selected: Contract[]; onDone: (text: string) => void }) {
  const { trader_id } = useMe();
  const fit = selected.filter((contract) => takes(contract, mark));
  if (!fit.length) return null;
  const counts = (contract: Contract) =>
    !trader_id || contract[mark === "paid" ? "seller_id" : "buyer_id"] === trader_id;
  const isClaim = !fit.every(counts);
  const body = { contracts: fit.map(({ id }) => id), mark };
  return (
    <FormDialog
      label={detail.markAs[mark]}
      submit={detail.markAs[mark]}
      opener={fit.some(counts) ? "primary" : "plain"}
      initial={{}}
      read={() => body}
      send={(sent) => answer(api.POST("/api/v1/contracts/marks", { body: sent }))}
      onDone={() => onDone(isClaim ? t.othersTold(fit.length) : t.marked(fit.length))}
    >
      {() => (
        <>
          <p className="sentence">{t.toMark(fit.length)}</p>
          {fit.some(counts) && <p>{mark === "delivered" ? t.arrivedInFull : detail.markMeans.paid}</p>}
          {isClaim && <p>{detail.claimMeans[mark]}</p>}
          {fit.length < selected.length && <p>{t.leftOut(selected.length - fit.length)}</p>}
        </>
      )}
    </FormDialog>
  );
}
