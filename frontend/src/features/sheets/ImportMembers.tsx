import { Link, useParams } from "wouter";
import { answer, api } from "@/api/client";
import { useMarket } from "@/api/reads";
import { Page } from "@/ui";
import { Download } from "./Download";
import { Importer } from "./Importer";
import { asBody, type SendSheet } from "./importing";
import { t } from "./messages";

export default function ImportMembers() {
  const market = useMarket(useParams<{ id: string }>().id);
  const back = { href: `/markets/${market.id}/members`, label: market.name };
  const send: SendSheet = (content, query) => {
    const params = { path: { market_id: market.id }, query };
    return answer(api.POST("/api/v1/markets/{market_id}/members/import", { params, ...asBody(content) }));
  };
  return (
    <Page title={t.importMembers} parent={back}>
      <Importer send={send} market={market} confirm={t.saveMembers} back={back}>
        <p>{t.membersHold}</p>
        <p>
          <Link href={`/traders/import?market=${market.id}`}>{t.tradersFirst}</Link>
        </p>
        <Download label={t.template} path={`/markets/${market.id}/templates/members`} />
      </Importer>
    </Page>
  );
}
