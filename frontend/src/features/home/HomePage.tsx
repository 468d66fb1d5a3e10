import { useLive } from "@/api/live";
import { useMarkets } from "@/api/reads";
import { useMe } from "@/api/session";
import type { Market } from "@/api/types";
import { Slot } from "@/shell/Slot";
import { ButtonLink, Page, Panel } from "@/ui";
import { t } from "./messages";

const MOST_FOLLOWED = 20;

export function HomePage() {
  const me = useMe();
  return (
    <Page
      title={me.trader_name ?? t.exchange}
      actions={me.role === "operator" && <ButtonLink href="/markets/new">{t.newMarket}</ButtonLink>}
    >
      <Content />
    </Page>
  );
}

function Content() {
  const { role } = useMe();
  const markets = useMarkets();
  return (
    <>
      {!markets.length && (
        <Panel title={t.welcome}>{role === "operator" ? <FirstSteps /> : <p>{t.noMarkets}</p>}</Panel>
      )}
      <Slot name="home" props={{}} />
      {markets
        .filter((market) => market.membership)
        .slice(0, MOST_FOLLOWED)
        .map((market) => (
          <Follow key={market.id} market={market} />
        ))}
    </>
  );
}

/** So that an auction shows up the moment that it opens. */
function Follow({ market }: { market: Market }) {
  useLive(market);
  return null;
}

function FirstSteps() {
  return (
    <>
      <ol>
        {t.firstSteps.map((step) => (
          <li key={step}>{step}</li>
        ))}
      </ol>
      <ButtonLink kind="primary" href="/markets/new">
        {t.firstMarket}
      </ButtonLink>
    </>
  );
}
