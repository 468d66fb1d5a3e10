import type { Schemas } from "@/api/types";
import { t as fields } from "@/forms/messages";
import { words } from "@/text/words";
import { Panel } from "@/ui";
import { t } from "./messages";

const ROLES = ["seller", "buyer", "carrier"] as const;

export function Contacts({ contract }: { contract: Schemas["ContractDetail"] }) {
  return (
    <Panel title={t.contacts}>
      <div className="pair">
        {ROLES.map((role) => {
          const details = contract.contacts[role];
          return details && <Contact key={role} heading={t.parties[role]} details={details} />;
        })}
      </div>
    </Panel>
  );
}

function Contact({ heading, details }: { heading: string; details: Schemas["Details"] }) {
  const { name, legal_name, address, phone, email, tax_id, bank_account } = details;
  return (
    <div className="stack tight" role="group" aria-label={heading}>
      <h3>{words.named(heading, name ?? t.theExchange)}</h3>
      {legal_name && legal_name !== name && <p>{legal_name}</p>}
      {address && <p className="written">{address}</p>}
      {phone && (
        <p>
          <a href={`tel:${dialled(phone)}`}>{phone}</a>
        </p>
      )}
      {email && (
        <p>
          <a href={`mailto:${email.split("@").map(encodeURIComponent).join("@")}`}>{email}</a>
        </p>
      )}
      {tax_id && <p>{words.named(fields.taxId, tax_id)}</p>}
      {bank_account && <p>{words.named(fields.bankAccount, bank_account)}</p>}
      {!phone && !email && <p className="muted">{t.noContact}</p>}
    </div>
  );
}

/** The field is free text, so this is its first number, without any "(0)" or extension. */
function dialled(phone: string): string {
  return /\+?\d[\d\s().-]*/.exec(phone.replace("(0)", ""))?.[0].replace(/[^+\d]/g, "") ?? "";
}
