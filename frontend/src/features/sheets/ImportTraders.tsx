import { answer, api } from "@/api/client";
import { Page, useUrlParameter } from "@/ui";
import { Download } from "./Download";
import { Importer } from "./Importer";
import { asBody, type SendSheet } from "./importing";
import { t } from "./messages";

const send: SendSheet = (content, query) =>
  answer(api.POST("/api/v1/traders/import", { params: { query }, ...asBody(content) }));

export default function ImportTraders() {
  // Set by one who came here on the way to admitting them.
  const [marketId] = useUrlParameter("market");
  const back = marketId
    ? { href: `/markets/${encodeURIComponent(marketId)}/members/import`, label: t.importMembers }
    : { href: "/traders", label: t.traders };
  return (
    <Page title={t.importTraders} parent={back}>
      <Importer send={send} confirm={t.addTraders} back={back}>
        <p>{t.tradersHold}</p>
        <Download label={t.template} path="/templates/traders" />
      </Importer>
    </Page>
  );
}
