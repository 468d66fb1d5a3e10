import type { Schemas } from "@/api/types";
import { Checks, FormDialog, LongTextField, NumberField } from "@/forms";
import { Big, typed } from "@/text/decimals";
import { quantity } from "@/text/figures";
import { unitsName } from "@/text/units";
import type { ButtonKind } from "@/ui";
import { hasSaid, sendMark } from "./marking";
import { t } from "./messages";
import { effectOf, recordsArrival, sidesOf, standingQuantity, statedBy } from "./quantities";

type Contract = Schemas["ContractDetail"];

/** What the user can say of the delivery, as it now stands. */
export function DeliveryButtons({ contract }: { contract: Contract }) {
  const { claimed_quantity: claimed } = contract;
  const [records, standing] = [recordsArrival(contract), standingQuantity(contract)];
  const button = (label: string, initial: string | null, more: Partial<Props> = {}) => (
    <QuantityDialog key={label} {...{ contract, label, initial, ...more }} />
  );
  if (claimed && sidesOf(contract).some((side) => contract.awaits.includes(side))) {
    return [<Agree key="agree" contract={contract} claimed={claimed} />, button(t.giveAnother, null)];
  }
  if (claimed || contract.delivered_at) return records && button(t.correctQuantity, claimed ?? standing);
  if (!records && hasSaid(contract, "delivered")) return button(t.correctQuantity, null);
  if (!records) return button(t.markAs.delivered, null, { optional: true });
  const sent = statedBy(contract, "seller");
  return button(t.markAs.delivered, sent && Big(sent).lt(standing) ? sent : standing, { opener: "primary" });
}

function Agree({ contract, claimed }: { contract: Contract; claimed: string }) {
  const label = t.agreeTo(quantity(claimed, contract));
  return (
    <FormDialog
      label={label}
      submit={label}
      opener="primary"
      initial={{}}
      read={() => ({ mark: "delivered" as const, quantity: claimed })}
      send={(body) => sendMark(contract, body)}
    >
      {() => <p>{effectText(contract, claimed)}</p>}
    </FormDialog>
  );
}

function effectText(contract: Contract, given: string): string {
  return t.effects[effectOf(contract, given)](quantity(given, contract));
}

interface Props {
  contract: Contract;
  label: string;
  initial: string | null;
  opener?: ButtonKind;
  optional?: boolean;
}

function QuantityDialog({ contract, label, initial, opener, optional }: Props) {
  const records = recordsArrival(contract);
  const sent = contract.party !== "seller" && statedBy(contract, "seller");
  const readQuantity = (text: string, check: Checks) =>
    optional && !text.trim() ? null : check.decimal("quantity", text, { positive: true });

  function forecast(text: string): string | undefined {
    const trial = new Checks();
    const given = readQuantity(text, trial);
    if (trial.passed) return given === null ? t.claimMeans.delivered : effectText(contract, given);
    return records ? t.ifNothingArrived : undefined;
  }

  return (
    <FormDialog
      {...{ label, opener }}
      submit={label}
      initial={{ quantity: typed(initial), note: "" }}
      read={(values, check) => ({
        mark: "delivered" as const,
        quantity: readQuantity(values.quantity, check),
        note: values.note.trim() || null,
      })}
      send={(body) => sendMark(contract, body)}
    >
      {(form) => (
        <>
          <NumberField
            label={records ? t.arrivedQuantity : t.deliveredQuantity}
            optional={optional}
            unit={unitsName(contract.unit)}
            hint={`${t.contractIsFor(quantity(contract.quantity, contract))} ${sent ? t.sellerSays(quantity(sent, contract)) : ""}`}
            {...form.field("quantity")}
          />
          <p aria-live="polite">{forecast(form.values.quantity)}</p>
          <LongTextField label={t.note} hint={t.noteSeen} optional {...form.field("note")} />
        </>
      )}
    </FormDialog>
  );
}
