import { lazy } from "react";
import type { Feature } from "@/shell/feature";
import { messages } from "@/text/language";

const refusals = messages(
  {
    invalid_url: "Give a whole URL with no user or password, such as https://example.com/hooks/marketday.",
    address_refused: "This address is not on the public internet. Give one that is.",
    too_many_webhooks: "You have as many webhooks as there can be. Remove one first.",
    webhook_disabled: "This webhook is switched off. Switch it on first.",
  },
  {
    invalid_url: "Indique una URL completa, sin usuario ni contraseña, como https://example.com/hooks/marketday.",
    address_refused: "Esta dirección no está en la internet pública. Indique una que lo esté.",
    too_many_webhooks: "Ya tiene el máximo de webhooks. Quite uno primero.",
    webhook_disabled: "Este webhook está apagado. Enciéndalo primero.",
  },
);

export default {
  routes: [{ path: "/webhooks/:id", page: lazy(() => import("./WebhookPage")) }],
  panels: { account: [{ panel: lazy(() => import("./Webhooks")), roles: ["trader"], order: 70 }] },
  refusals,
} satisfies Feature;
