import { useParams } from "wouter";
import { hasSeveral } from "@/api/commodities";
import { useMarket } from "@/api/reads";
import { useMe } from "@/api/session";
import { useFormat } from "@/formats/load";
import { gather } from "@/shell/registry";
import { currencySign, priceUnit } from "@/text/figures";
import { words } from "@/text/words";
import { Boundary, Empty, Page, PracticeBadge, Tabs } from "@/ui";
import { goodsName } from "./goods";
import { t } from "./messages";

export default function MarketPage() {
  const { id, tab = "" } = useParams<{ id: string; tab?: string }>();
  const market = useMarket(id);
  const format = useFormat(market.rules);
  const tabs = gather(useMe(), (feature) => feature.marketTabs).filter(({ when }) => when?.(market) ?? true);
  const Content = tabs.find(({ path }) => path === tab)?.page;
  return (
    <Page
      title={market.name}
      parent={{ href: "/markets", label: words.markets }}
      lead={
        <>
          <PracticeBadge of={market} />
          {[goodsName(market), hasSeveral(market) ? currencySign(market) : priceUnit(market), format?.title]
            .filter(Boolean)
            .join(" · ")}
        </>
      }
    >
      <Tabs
        label={words.market}
        tabs={tabs.map(({ path, label }) => ({ label, href: `/markets/${id}${path && `/${path}`}` }))}
      />
      <Boundary>{Content ? <Content market={market} /> : <Empty>{t.noSuchTab}</Empty>}</Boundary>
    </Page>
  );
}
