import { useQuery } from "@tanstack/react-query";
import { creditQuery } from "@/api/reads";
import type { InAuction, Side } from "@/api/types";
import { sum } from "@/text/decimals";
import { money } from "@/text/figures";
import { Button, Notice } from "@/ui";
import { t } from "./messages";
import { amountOf, increaseOf, type Row } from "./rows";
import type { Outcome } from "./useSending";

interface Props {
  sale: InAuction;
  side: Side;
  rows: Row[];
  outcome: Outcome;
  busy: boolean;
  onSend: () => void;
}

/** Stays in view under the list, with what it all comes to. */
export function SendBar({ sale, side, rows, outcome, busy, onSend }: Props) {
  const others = rows.flatMap(({ listing, order }) =>
    listing.orders
      .filter((each) => each.status === "live" && each !== order)
      .map((each) => amountOf(listing.format, each)),
  );
  const amounts = [...rows.filter((row) => row.terms).map((row) => row.amount), ...others];
  const unsent = rows.filter((row) => row.changed).length;
  return (
    <div className="send-bar stack tight">
      {outcome.failure && <Notice tone="bad">{outcome.failure}</Notice>}
      {outcome.received && !unsent && <Notice tone="good" title={t.received} />}
      <div className="row unbroken">
        <div>
          <p className="sentence">{money(sum(amounts), sale.market)}</p>
          <p className="hint">{t.atYourPrices[side](amounts.length)}</p>
        </div>
        <Button kind={unsent ? "primary" : "plain"} busy={busy} onClick={onSend}>
          {t.send}
        </Button>
      </div>
      {unsent > 0 && <p className="hint unsent">{t.unsent(unsent)}</p>}
      {side === "buy" && sale.market.membership?.credit_limit != null && <Credit {...sale} rows={rows} />}
    </div>
  );
}

/** As it will stand once the list is sent. */
function Credit({ market, auction, rows }: InAuction & { rows: Row[] }) {
  const { data: credit } = useQuery(creditQuery(auction));
  if (credit?.limit == null) return null;
  const used = sum([credit.used_here, credit.used_elsewhere, ...rows.map(increaseOf)]);
  const most = sum([credit.limit, credit.deposit]);
  const over = used.minus(most);
  const [shown, limit, gap] = [money(used, market), money(most, market), money(over.abs(), market)];
  return (
    <p className={over.gt("0") ? "hint error" : "hint"}>
      {over.gt("0") ? t.creditOver(shown, limit, gap) : t.creditLeft(shown, limit, gap)}{" "}
      {credit.used_elsewhere !== "0" && t.creditElsewhere(money(credit.used_elsewhere, market))}
    </p>
  );
}
