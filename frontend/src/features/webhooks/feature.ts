import { t as _ } from "@lingui/core/macro";
import { lazy } from "react";
import type { Feature } from "@/shell/feature";

const refusals = {
  invalid_url: _`Give a whole URL with no user or password, such as https://example.com/hooks/marketday.`,
  address_refused: _`This address is not on the public internet. Give one that is.`,
  too_many_webhooks: _`You have as many webhooks as there can be. Remove one first.`,
  webhook_disabled: _`This webhook is switched off. Switch it on first.`,
};

export default {
  routes: [{ path: "/webhooks/:id", page: lazy(() => import("./WebhookPage")) }],
  panels: { account: [{ panel: lazy(() => import("./Webhooks")), roles: ["trader"], order: 70 }] },
  refusals,
} satisfies Feature;
