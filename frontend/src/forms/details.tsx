/** A business's legal and contact details, which traders and the exchange itself both have. */
import type { Schemas } from "@/api/types";
import { words } from "@/text/words";
import { LongTextField, TextField } from "./fields";
import { t } from "./messages";
import type { FormState } from "./useForm";

const NAMES = ["legal_name", "address", "email", "phone", "tax_id", "bank_account"] as const;

type Name = (typeof NAMES)[number];
type Stored = Pick<Schemas["Details"], Name>;

export type DetailsValues = Record<Name, string>;

export function typedDetails(details: Stored): DetailsValues {
  return Object.fromEntries(NAMES.map((name) => [name, details[name] ?? ""])) as DetailsValues;
}

/** For a PATCH, in which null clears a field. */
export function readDetails(values: DetailsValues): Stored {
  return Object.fromEntries(NAMES.map((name) => [name, values[name].trim() || null])) as Stored;
}

interface Props {
  /** It may have other values too. */
  form: Pick<FormState<DetailsValues>, "field">;
  /** Who sees the account, which differs for a trader and the exchange. */
  bankHint?: string;
}

export function DetailsFields({ form, bankHint }: Props) {
  return (
    <>
      <TextField label={t.legalName} hint={t.legalNameHint} optional {...form.field("legal_name")} />
      <LongTextField label={t.address} optional {...form.field("address")} />
      <div className="pair">
        <TextField label={words.email} type="email" optional {...form.field("email")} />
        <TextField label={t.phone} type="tel" optional {...form.field("phone")} />
      </div>
      <TextField label={t.taxId} optional {...form.field("tax_id")} />
      <TextField label={t.bankAccount} hint={bankHint} optional {...form.field("bank_account")} />
    </>
  );
}
