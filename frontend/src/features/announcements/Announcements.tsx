import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import type { Market } from "@/api/types";
import { FormDialog, LongTextField } from "@/forms";
import { dateTime } from "@/text/times";
import { Empty, Panel } from "@/ui";
import { t } from "./messages";
import { useAnnouncements } from "./reading";

export default function Announcements({ market }: { market: Market }) {
  const isOperator = useMe().role === "operator";
  const announcements = useAnnouncements(market);
  if (!announcements.length && !isOperator) return null;
  return (
    <Panel title={t.announcements} actions={isOperator && <Announce market={market} />}>
      {announcements.length ? (
        <ul className="items">
          {announcements.map((event) => (
            <li key={event.seq}>
              <p className="written">{String(event.data.text)}</p>
              <p className="hint">{dateTime(event.at)}</p>
            </li>
          ))}
        </ul>
      ) : (
        <Empty>{t.noneYet}</Empty>
      )}
    </Panel>
  );
}

function Announce({ market }: { market: Market }) {
  const path = { market_id: market.id };
  return (
    <FormDialog
      label={t.announce}
      submit={t.send}
      initial={{ text: "" }}
      draftKey={`announcement ${market.id}`}
      read={({ text }, check) => ({ text: check.text("text", text) })}
      send={(body) => answer(api.POST("/api/v1/markets/{market_id}/announcements", { params: { path }, body }))}
    >
      {(form) => <LongTextField label={t.message} hint={t.messageHint} {...form.field("text")} />}
    </FormDialog>
  );
}
