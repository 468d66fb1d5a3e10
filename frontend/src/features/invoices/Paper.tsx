/** An invoice, account sale or credit note as it was issued. It is all that its page prints. */
import { Link } from "wouter";
import type { Invoice, Schemas } from "@/api/types";
import { Big, isZero } from "@/text/decimals";
import { money, percentage } from "@/text/figures";
import { fullDay } from "@/text/times";
import { Facts } from "@/ui";
import { Lines } from "./Lines";
import { t } from "./messages";
import { isTradersDebt } from "./owed";
import "./paper.css";

type Props = { invoice: Invoice };

const legalName = (party: Schemas["Details"], invoice: Invoice) =>
  party.legal_name ?? party.name ?? invoice.market_name;

export function Paper({ invoice }: Props) {
  const { issuer, corrects_id } = invoice;
  const title = t.named[invoice.kind](invoice.number);
  const auction = t.ofAuction(invoice.market_name, invoice.auction_number);
  return (
    <article className="card stack printout paper" aria-label={title}>
      <header className="heading">
        <h2>{issuer.name ?? legalName(issuer, invoice)}</h2>
        <p className="sentence">{title}</p>
      </header>
      {invoice.practice && <p className="practice">{t.practice}</p>}
      <div className="pair">
        <Party heading={t.issuer} name={legalName(issuer, invoice)} details={issuer} />
        <Party heading={t.recipient} name={legalName(invoice.recipient, invoice)} details={invoice.recipient} />
      </div>
      <Facts
        facts={[
          [t.issuedOn, fullDay(invoice.issued_on)],
          [t.dueOn, fullDay(invoice.due_on)],
          [
            t.sale,
            <Link key="auction" href={`/auctions/${invoice.auction_id}`}>
              {auction}
            </Link>,
          ],
          [t.corrects, corrects_id && <Link href={`/invoices/${corrects_id}`}>{invoice.corrects_number}</Link>],
        ]}
      />
      {invoice.reason && <p className="written">{t.reason(invoice.reason)}</p>}
      <Lines invoice={invoice} title={title} />
      <footer className="stack">
        <Totals invoice={invoice} />
        {!isZero(invoice.total) && <Payment invoice={invoice} />}
      </footer>
    </article>
  );
}

function Party({ heading, name, details }: { heading: string; name: string; details: Schemas["Details"] }) {
  const { address, tax_id, email, phone } = details;
  return (
    <div>
      <h3 className="hint">{heading}</h3>
      <strong>{name}</strong>
      <p className="written">{[address, tax_id && t.taxId(tax_id), email, phone].filter(Boolean).join("\n")}</p>
    </div>
  );
}

function Totals({ invoice }: Props) {
  const rows = [
    [t.net, invoice.net],
    ...invoice.taxes.map(({ rate, net, tax }) => [t.taxOn(percentage(rate), money(net, invoice)), tax]),
    [t.total, invoice.total],
  ] as [string, string][];
  return (
    <dl className="totals">
      {rows.map(([name, amount]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd className="number">{money(amount, invoice)}</dd>
        </div>
      ))}
    </dl>
  );
}

/** Who pays whom, and into which account. A credit note is first set against its paper, so it asks for no payment. */
function Payment({ invoice }: Props) {
  const { issuer, recipient } = invoice;
  const isDebt = isTradersDebt(invoice, invoice.total);
  const [payer, payee] = isDebt ? [recipient, issuer] : [issuer, recipient];
  const amount = money(Big(invoice.total).abs(), invoice);
  return (
    <div className="stack tight payment">
      <p>
        {invoice.kind === "credit_note"
          ? (isDebt ? t.charged : t.credited)(amount, legalName(recipient, invoice))
          : t.payBy(legalName(payer, invoice), amount, legalName(payee, invoice), fullDay(invoice.due_on))}
      </p>
      <Facts
        facts={[
          [t.bankAccount, payee.bank_account],
          [t.reference, isDebt && invoice.number],
        ]}
      />
    </div>
  );
}
