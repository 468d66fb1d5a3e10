import { Link } from "wouter";
import { useMe } from "@/api/session";
import type { Schemas } from "@/api/types";
import { dateTime } from "@/text/times";
import { Badge } from "@/ui";
import { alertWords, t } from "./messages";

export function AlertItem({ alert, isNew }: { alert: Schemas["Alert"]; isNew: boolean }) {
  const log = useMe().role === "trader" ? "/account" : "/exchange";
  return (
    <li className="stack tight">
      <div className="row">
        <strong>{t.checkChange}</strong>
        {isNew && <Badge tone="warning">{t.new}</Badge>}
      </div>
      <p>{alertWords[alert.type]?.(alert.actor ?? t.atTheServer, alert.trader_name ?? "")}</p>
      <p>{t.ifUnexpected}</p>
      <p className="hint">
        <Link href={log}>{t.seeLog}</Link> · {dateTime(alert.created_at)}
      </p>
    </li>
  );
}
