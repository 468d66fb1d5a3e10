import { useParams } from "wouter";
import { answer, api } from "@/api/client";
import { useMarket } from "@/api/reads";
import { Download } from "@/features/sheets/Download";
import { Importer } from "@/features/sheets/Importer";
import { asBody, type SendSheet } from "@/features/sheets/importing";
import { Page } from "@/ui";
import { t } from "./messages";

export default function ImportProducts() {
  const market = useMarket(useParams<{ id: string }>().id);
  const back = { href: `/markets/${market.id}/products`, label: market.name };
  const send: SendSheet = (content, query) => {
    const params = { path: { market_id: market.id }, query };
    return answer(api.POST("/api/v1/markets/{market_id}/commodities/import", { params, ...asBody(content) }));
  };
  return (
    <Page title={t.importProducts} parent={back}>
      <Importer send={send} confirm={t.saveProducts} back={back}>
        <p>{t.sheetHolds}</p>
        <p className="hint">{t.applies}</p>
        <Download label={t.presentList} path={`/markets/${market.id}/commodities`} />
      </Importer>
    </Page>
  );
}
