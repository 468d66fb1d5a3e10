import { Download } from "@/features/sheets/Download";
import { TextField, useForm } from "@/forms";
import { Panel } from "@/ui";
import { t } from "./messages";
import { today } from "./recording";

export function AccountantsFile({ practice }: { practice: boolean }) {
  const period = useForm({ from: `${today().slice(0, 8)}01`, to: today() });
  return (
    <Panel title={t.forAccountant}>
      <p className="muted">{t.ledgerHolds}</p>
      <div className="filters">
        <TextField type="date" label={t.firstDay} max="9999-12-31" {...period.field("from")} />
        <TextField type="date" label={t.lastDay} max="9999-12-31" {...period.field("to")} />
      </div>
      <Download label={t.ledger} path="/ledger" query={{ ...period.values, practice: String(practice) }} />
    </Panel>
  );
}
