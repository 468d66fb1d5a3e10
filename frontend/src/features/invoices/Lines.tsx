import { Link } from "wouter";
import type { Invoice } from "@/api/types";
import { money, percentage, quantity } from "@/text/figures";
import { unitName } from "@/text/units";
import { words } from "@/text/words";
import { t } from "./messages";

/** Every line at once, so that all are printed. The head, with the paper's `title`, is repeated on each sheet. */
export function Lines({ invoice, title }: { invoice: Invoice; title: string }) {
  return (
    <table className="lines" aria-label={t.lines}>
      <thead>
        <tr>
          <th scope="col">
            {t.item} <span className="running-title">· {title}</span>
          </th>
          {[words.quantity, words.price, t.taxRate, words.amount].map((name) => (
            <th key={name} scope="col" className="number">
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {invoice.lines.map((line, index) => (
          <Line key={index} invoice={invoice} line={line} />
        ))}
      </tbody>
    </table>
  );
}

function Line({ invoice, line }: { invoice: Invoice; line: Invoice["lines"][number] }) {
  const { commodity, contract_number, price } = line;
  const kind = t.lineKinds[line.kind];
  const unit = line.unit ?? "";
  return (
    <tr>
      <td>
        {commodity ? `${kind}, ${commodity}` : kind}{" "}
        {contract_number !== null && (
          <Link className="hint" href={`/contracts/${line.contract_id}`}>
            {t.contractNumber(contract_number)}
          </Link>
        )}
      </td>
      <td className="number">{line.quantity && quantity(line.quantity, { unit })}</td>
      <td className="number">{price && `${money(price, invoice)} / ${unitName(unit)}`}</td>
      <td className="number" data-title={t.taxRate}>
        {percentage(line.tax_rate)}
      </td>
      <td className="number">{money(line.amount, invoice)}</td>
    </tr>
  );
}
