import { useEffect } from "react";
import { queryClient } from "@/api/cache";
import { answer, api } from "@/api/client";
import type { Schemas } from "@/api/types";
import { DialogButton } from "@/forms";
import { figure } from "@/text/figures";
import { exactTime } from "@/text/times";
import { words } from "@/text/words";
import { ActionButton, Badge, Button, CopyText, Facts, PagedTable } from "@/ui";
import { t } from "./messages";

type Delivery = Schemas["Delivery"];

const LOOK_AGAIN_MS = 3000;
const TONES = { pending: "neutral", delivered: "good", failed: "bad" } as const;

export function Deliveries({ webhook, mayResend }: { webhook: Schemas["Webhook"]; mayResend: boolean }) {
  const path = { webhook_id: webhook.id };
  useEffect(() => {
    const refresh = () => queryClient.invalidateQueries({ queryKey: ["deliveries"] }, { cancelRefetch: false });
    const timer = setInterval(() => document.hidden || void refresh(), LOOK_AGAIN_MS);
    return () => clearInterval(timer);
  }, []);
  const resend = (delivery_id: string) =>
    answer(
      api.POST("/api/v1/webhooks/{webhook_id}/deliveries/{delivery_id}/resend", {
        params: { path: { ...path, delivery_id } },
      }),
    );
  return (
    <PagedTable<Delivery>
      label={t.deliveries}
      queryKey={["deliveries", webhook.id]}
      readPage={(query) => answer(api.GET("/api/v1/webhooks/{webhook_id}/deliveries", { params: { path, query } }))}
      rowKey={(delivery) => delivery.id}
      empty={t.noDeliveries}
      columns={[
        { title: t.event, cell: (delivery) => delivery.type },
        { title: words.when, cell: (delivery) => exactTime(delivery.created_at) },
        { title: t.outcome, cell: (delivery) => <Outcome delivery={delivery} /> },
        {
          title: words.actions,
          kind: "actions",
          cell: (delivery) => (
            <>
              <Details delivery={delivery} />
              {mayResend && <ActionButton send={() => resend(delivery.id)}>{t.sendAgain}</ActionButton>}
            </>
          ),
        },
      ]}
    />
  );
}

function Outcome({ delivery: { status, failure, response_status } }: { delivery: Delivery }) {
  return (
    <div>
      <Badge tone={TONES[status]}>{t.statuses[status]}</Badge>
      {failure && (
        <p className="hint">
          {t.failures[failure]} {response_status && `(${response_status})`}
        </p>
      )}
    </div>
  );
}

function Details({ delivery }: { delivery: Delivery }) {
  return (
    <DialogButton label={t.details} title={delivery.type} opener="quiet">
      {(close) => (
        <>
          <Facts
            facts={[
              ["webhook-id", <code key="id">{delivery.id}</code>],
              [t.attempts, figure(delivery.attempts)],
              [t.lastAttempt, delivery.attempted_at && exactTime(delivery.attempted_at)],
              [t.nextAttempt, delivery.due_at && exactTime(delivery.due_at)],
            ]}
          />
          <CopyText text={delivery.body} />
          <Button onClick={close}>{words.close}</Button>
        </>
      )}
    </DialogButton>
  );
}
