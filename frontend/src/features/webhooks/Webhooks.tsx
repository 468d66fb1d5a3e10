import { Link } from "wouter";
import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import { FormDialog } from "@/forms";
import { Badge, Empty, Panel } from "@/ui";
import { t } from "./messages";
import { readTerms, Secret, TermsFields, termsAsTyped } from "./terms";

export default function Webhooks() {
  return (
    <Panel title={t.webhooks} actions={useMe().role !== "observer" && <NewWebhook />}>
      <p className="muted">{t.webhooksAre}</p>
      <List />
    </Panel>
  );
}

function List() {
  const { items } = useRead(["webhooks"], () => answer(api.GET("/api/v1/webhooks")));
  if (!items.length) return <Empty>{t.none}</Empty>;
  return (
    <ul className="items">
      {items.map(({ id, url, enabled }) => (
        <li key={id} className="row">
          <Link href={`/webhooks/${id}`}>{url}</Link>
          {!enabled && <Badge tone="warning">{t.off}</Badge>}
        </li>
      ))}
    </ul>
  );
}

function NewWebhook() {
  return (
    <FormDialog
      label={t.add}
      submit={t.addIt}
      initial={termsAsTyped({ url: "", event_types: null, enabled: true })}
      read={readTerms}
      send={(body) => answer(api.POST("/api/v1/webhooks", { body }))}
      outcome={(webhook) => <Secret secret={webhook.secret} />}
    >
      {(form) => <TermsFields form={form} />}
    </FormDialog>
  );
}
