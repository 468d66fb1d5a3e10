import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import { FormDialog, TextField } from "@/forms";
import { DetailsFields, readDetails, typedDetails } from "@/forms/details";
import { words } from "@/text/words";
import { Panel } from "@/ui";
import { DetailsFacts } from "./DetailsFacts";
import { t } from "./messages";

export function useExchangeDetails() {
  return useRead(["exchange details"], () => answer(api.GET("/api/v1/exchange")));
}

/** The head of every paper. */
export function ExchangeDetails() {
  const details = useExchangeDetails();
  const change = useMe().role === "operator" && (
    <FormDialog
      label={t.changeDetails}
      submit={words.save}
      initial={{ name: details.name ?? "", ...typedDetails(details) }}
      read={(values) => ({ name: values.name.trim() || null, ...readDetails(values) })}
      send={(body) => answer(api.PATCH("/api/v1/exchange", { body }))}
    >
      {(form) => (
        <>
          <p className="muted">{t.papersKeep}</p>
          <TextField label={t.exchangeName} maxLength={100} optional {...form.field("name")} />
          <DetailsFields form={form} bankHint={t.exchangeBankHint} />
        </>
      )}
    </FormDialog>
  );
  return (
    <Panel title={t.nameAndDetails} actions={change}>
      <p className="muted">{t.onEveryPaper}</p>
      {details.name && <p className="sentence">{details.name}</p>}
      <DetailsFacts of={details} />
    </Panel>
  );
}
