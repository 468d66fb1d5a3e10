import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import type { Trader } from "@/api/types";
import { dateTime } from "@/text/times";
import { Notice, Panel } from "@/ui";
import { t } from "./messages";
import { Suspension } from "./Suspension";

export default function TraderStanding({ trader }: { trader: Trader }) {
  const params = { path: { trader_id: trader.id } };
  const button = useMe().role === "operator" && (
    <Suspension
      name={trader.name}
      suspended={trader.suspended_at !== null}
      effect={t.traderEffect}
      send={(step, body) => answer(api.POST(`/api/v1/traders/{trader_id}/${step}`, { params, body }))}
    />
  );
  return (
    <Panel title={t.access} actions={button}>
      {trader.suspended_at ? (
        <Notice tone="warning">{t.suspendedSince(dateTime(trader.suspended_at))}</Notice>
      ) : (
        <p>{t.hasAccess}</p>
      )}
    </Panel>
  );
}
