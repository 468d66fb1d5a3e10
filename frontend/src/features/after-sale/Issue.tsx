import { Link } from "wouter";
import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { useTraders } from "@/api/reads";
import type { Schemas } from "@/api/types";
import { useExchangeDetails } from "@/features/traders/ExchangeDetails";
import { FormDialog } from "@/forms";
import { listed } from "@/text/figures";
import { words } from "@/text/words";
import { Notice } from "@/ui";
import { t } from "./messages";
import { readContracts, type Progress } from "./progress";

const MOST_NAMED = 10;

export function Issue({ progress }: { progress: Progress }) {
  const params = { path: { auction_id: progress.auction_id } };
  const waiting = progress.contracts - progress.delivered;
  return (
    <FormDialog
      label={t.issue}
      opener="primary"
      submit={t.issue}
      initial={{}}
      read={() => undefined}
      send={() => answer(api.POST("/api/v1/auctions/{auction_id}/invoices", { params }))}
    >
      {() => (
        <>
          <p>{t.issueEffect}</p>
          {waiting > 0 && <p>{t.furtherPaper(waiting)}</p>}
          {!progress.practice && <MissingDetails progress={progress} />}
          <p className="muted">{t.checkTaxLaw}</p>
        </>
      )}
    </FormDialog>
  );
}

function lackedBy(details: Schemas["Details"], needed: (keyof typeof t.details)[]): string {
  const given = { ...details, name: details.name ?? details.legal_name };
  return listed(needed.flatMap((name) => (given[name] ? [] : t.details[name])));
}

function MissingDetails({ progress }: { progress: Progress }) {
  const { auction_id, contracts_to_invoice, papers } = progress;
  // Not read again at every event of the market, as there can be many thousands.
  const parties = useRead(["once", "parties to invoice", auction_id, contracts_to_invoice, papers], async () => {
    const ready = (await readContracts(auction_id, "delivered")).filter(({ invoiced_at }) => !invoiced_at);
    return new Set(ready.flatMap(({ buyer_id, seller_id, carrier_id }) => [buyer_id, seller_id, carrier_id]));
  });
  const ofExchange = lackedBy(useExchangeDetails(), ["name", "address", "tax_id", "bank_account"]);
  const lacking = [
    { href: "/exchange", name: t.theExchange, lacks: ofExchange },
    ...useTraders()
      .filter(({ id }) => parties.has(id))
      .map((each) => ({ href: `/traders/${each.id}`, name: each.name, lacks: lackedBy(each, ["address", "tax_id"]) })),
  ].filter(({ lacks }) => lacks);
  if (!lacking.length) return null;
  return (
    <Notice tone="warning" title={t.detailsMissing}>
      <p>{t.fillInFirst}</p>
      <ul>
        {lacking.slice(0, MOST_NAMED).map(({ href, name, lacks }) => (
          <li key={href}>
            <Link href={href}>{name}</Link>: {lacks}
          </li>
        ))}
        {lacking.length > MOST_NAMED && <li>{words.more(lacking.length - MOST_NAMED)}</li>}
      </ul>
    </Notice>
  );
}
