import type { Schemas } from "@/api/types";
import { t as names } from "@/forms/messages";
import { words } from "@/text/words";
import { Empty, Facts } from "@/ui";
import { t } from "./messages";

/** A trader's legal and contact details, or the exchange's. */
export function DetailsFacts({ of }: { of: Schemas["Details"] }) {
  const facts: [string, string | null][] = [
    [names.legalName, of.legal_name],
    [names.address, of.address],
    [names.taxId, of.tax_id],
    [names.bankAccount, of.bank_account],
    [words.email, of.email],
    [names.phone, of.phone],
  ];
  if (!facts.some(([, value]) => value)) return <Empty>{t.noDetails}</Empty>;
  return (
    <div className="written">
      <Facts facts={facts} />
    </div>
  );
}
