import { Link } from "wouter";
import { figure } from "@/text/figures";
import { Badge } from "@/ui";
import { t } from "./messages";
import { useUnreadCount } from "./unread";
import "./notices.css";

const MOST_SHOWN = 99;

export default function NoticesLink() {
  const count = useUnreadCount();
  return (
    <Link className="notices-link" href="/notices" aria-label={count ? t.unread(count) : undefined}>
      {t.notices} {count > 0 && <Badge tone="warning">{count > MOST_SHOWN ? `${MOST_SHOWN}+` : figure(count)}</Badge>}
    </Link>
  );
}
