import { useEffect, useState } from "react";
import { Link } from "wouter";
import { queryClient } from "@/api/cache";
import { answer, api } from "@/api/client";
import { serverNow } from "@/api/clock";
import { usePages } from "@/api/paging";
import type { Schemas } from "@/api/types";
import { dateTime } from "@/text/times";
import { words } from "@/text/words";
import { Badge, Boundary, Button, Empty, Page } from "@/ui";
import { AlertItem } from "./AlertItem";
import { Choices } from "./Choices";
import { t } from "./messages";
import { headline, sentences, subject } from "./sentences";
import { UNREAD, useUnreadCount } from "./unread";

export default function NoticesPage() {
  return (
    <Page title={t.notices} actions={<Choices />} narrow>
      <div className="card stack">
        <Boundary>
          <Notices />
        </Boundary>
      </div>
    </Page>
  );
}

function Notices() {
  const notices = usePages(["notices"], (query) => answer(api.GET("/api/v1/notices", { params: { query } })));
  const alerts = usePages(["notices", "alerts"], (query) =>
    answer(api.GET("/api/v1/notices/alerts", { params: { query } })),
  );
  const items = [...alerts.items, ...notices.items].toSorted(
    (a, b) => Date.parse(b.created_at) - Date.parse(a.created_at),
  );
  const [openedAt] = useState(serverNow);
  useRefreshOnNews();
  useMarkRead(items.find((notice) => !notice.read_at)?.created_at);
  if (!items.length) return <Empty>{t.none}</Empty>;

  function showMore() {
    notices.showMore?.();
    alerts.showMore?.();
  }

  return (
    <>
      <ul className="items" aria-label={t.notices}>
        {items.map((item) => {
          const isNew = !item.read_at || Date.parse(item.read_at) >= openedAt;
          return "kind" in item ? (
            <Item key={item.id} notice={item} isNew={isNew} />
          ) : (
            <AlertItem key={item.id} alert={item} isNew={isNew} />
          );
        })}
      </ul>
      {(notices.showMore ?? alerts.showMore) && <Button onClick={showMore}>{words.showMore}</Button>}
    </>
  );
}

function useRefreshOnNews() {
  const unread = useUnreadCount();
  useEffect(() => {
    if (unread) void queryClient.invalidateQueries({ queryKey: ["notices"] });
  }, [unread]);
}

/** If this fails they stay unread, which harms nothing. */
function useMarkRead(until: string | undefined) {
  useEffect(() => {
    if (!until) return;
    answer(api.POST("/api/v1/notices/read", { body: { until } })).then(
      () => queryClient.invalidateQueries({ queryKey: UNREAD }),
      () => undefined,
    );
  }, [until]);
}

function Item({ notice, isNew }: { notice: Schemas["Notice"]; isNew: boolean }) {
  const [href, label] = subject(notice);
  return (
    <li className="stack tight">
      <div className="row">
        <strong>{headline(notice)}</strong>
        {isNew && <Badge tone="warning">{t.new}</Badge>}
        {notice.practice && <Badge>{words.practice}</Badge>}
      </div>
      {sentences(notice).map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
      <p className="hint">
        <Link href={href}>{label}</Link> · {dateTime(notice.created_at)}
      </p>
    </li>
  );
}
