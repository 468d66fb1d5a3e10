import { useLocation, useParams } from "wouter";
import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import type { Schemas } from "@/api/types";
import { CheckboxField, Confirm, FormDialog } from "@/forms";
import { words } from "@/text/words";
import { ActionButton, Badge, Page, Panel } from "@/ui";
import { Deliveries } from "./Deliveries";
import { t } from "./messages";
import { readTerms, Secret, TermsFields, termsAsTyped } from "./terms";

type Webhook = Schemas["Webhook"];

export default function WebhookPage() {
  const params = { path: { webhook_id: useParams<{ id: string }>().id } };
  const webhook = useRead(["webhook", params], () => answer(api.GET("/api/v1/webhooks/{webhook_id}", { params })));
  const mayChange = useMe().role !== "observer";
  const parent = webhook.trader_id ? { href: "/account", label: t.account } : { href: "/exchange", label: t.exchange };
  const test = () => answer(api.POST("/api/v1/webhooks/{webhook_id}/test", { params }));
  return (
    <Page
      title={t.webhook}
      parent={parent}
      lead={webhook.enabled ? <Badge tone="good">{t.on}</Badge> : <Badge tone="warning">{t.off}</Badge>}
    >
      <div className="card stack">
        <p>
          <code>{webhook.url}</code>
        </p>
        <p className="muted">{webhook.event_types?.join(", ") ?? t.allEvents}</p>
        {mayChange && <Changes webhook={webhook} afterRemoval={parent.href} />}
      </div>
      <Panel
        title={t.deliveries}
        actions={mayChange && webhook.enabled && <ActionButton send={test}>{t.sendTest}</ActionButton>}
      >
        <Deliveries webhook={webhook} mayResend={mayChange && webhook.enabled} />
      </Panel>
    </Page>
  );
}

function Changes({ webhook, afterRemoval }: { webhook: Webhook; afterRemoval: string }) {
  const params = { path: { webhook_id: webhook.id } };
  const [, navigate] = useLocation();
  return (
    <div className="row">
      <FormDialog
        label={words.change}
        submit={words.save}
        initial={termsAsTyped(webhook)}
        read={readTerms}
        send={(body) => answer(api.PUT("/api/v1/webhooks/{webhook_id}", { params, body }))}
      >
        {(form) => (
          <>
            <TermsFields form={form} />
            <CheckboxField label={t.on} hint={t.onHint} {...form.field("enabled")} />
          </>
        )}
      </FormDialog>
      <FormDialog
        label={t.newSecret}
        submit={t.makeSecret}
        initial={{}}
        read={() => undefined}
        send={() => answer(api.POST("/api/v1/webhooks/{webhook_id}/secret", { params }))}
        outcome={({ secret }) => <Secret secret={secret} />}
      >
        {() => <p>{t.newSecretEffect}</p>}
      </FormDialog>
      <Confirm
        label={words.remove}
        send={() => answer(api.DELETE("/api/v1/webhooks/{webhook_id}", { params })).then(() => navigate(afterRemoval))}
      >
        {t.removeEffect}
      </Confirm>
    </div>
  );
}
