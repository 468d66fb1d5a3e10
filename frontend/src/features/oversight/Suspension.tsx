import { FormDialog, LongTextField } from "@/forms";
import { words } from "@/text/words";
import { t } from "./messages";

interface Props {
  name: string;
  suspended: boolean;
  /** What suspending ends. */
  effect: string;
  send: (step: "suspend" | "restore", body: { reason: string | null }) => Promise<unknown>;
}

/** The button that suspends a user or trader, or restores one who is suspended. */
export function Suspension({ name, suspended, effect, send }: Props) {
  const step = suspended ? "restore" : "suspend";
  return (
    <FormDialog
      label={t[step]}
      title={`${t[step]}: ${name}`}
      submit={t[step]}
      kind={suspended ? "primary" : "danger"}
      initial={{ reason: "" }}
      read={({ reason }) => ({ reason: reason.trim() || null })}
      send={(body) => send(step, body)}
    >
      {(form) => (
        <>
          <p>{suspended ? t.restoreEffect : effect}</p>
          <LongTextField label={words.reason} hint={t.reasonIsSeen} optional {...form.field("reason")} />
        </>
      )}
    </FormDialog>
  );
}
