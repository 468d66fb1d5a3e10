import { marketKey, useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import type { Market } from "@/api/types";
import { Big } from "@/text/decimals";
import { figure } from "@/text/figures";
import { Facts, Panel } from "@/ui";
import { t } from "./messages";

/** For a market as one product sees it. Shows nothing under rules that have no forecast. */
export default function Forecast({ market }: { market: Market }) {
  const commodity = market.commodities.find(({ active }) => active)?.id ?? market.commodities[0]!.id;
  const { buyers, sellers } = useRead(marketKey(market.id, "forecast", commodity), () =>
    answer(
      api.GET("/api/v1/markets/{market_id}/forecast", {
        params: { path: { market_id: market.id }, query: { commodity } },
      }),
    ),
  );
  if (buyers === null || sellers === null) return null;
  return (
    <Panel title={t.forecast}>
      <Facts
        facts={[
          [t.winningBuyers, t.about(figure(Big(buyers).round()))],
          [t.winningSellers, t.about(figure(Big(sellers).round()))],
        ]}
      />
      <p className="hint">{t.forecastUse}</p>
    </Panel>
  );
}
