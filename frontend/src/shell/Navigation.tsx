import { useState } from "react";
import { Link } from "wouter";
import type { Me } from "@/api/types";
import { t } from "./messages";
import { gather } from "./registry";

const FIT_ON_A_PHONE = 4;

/** One row at any width. Where a phone has no room for every link, the last place goes to a button for the rest. */
export function Navigation({ me, path }: { me: Me; path: string }) {
  const [expanded, setExpanded] = useState(false);
  const links = gather(me, (feature) => feature.navigation);
  const first = links.length > FIT_ON_A_PHONE ? links.slice(0, FIT_ON_A_PHONE - 1) : links;
  const rest = links.slice(first.length);
  const isCurrent = ({ href }: { href: string }) => path === href || path.startsWith(`${href}/`);
  const show = (link: (typeof links)[number]) => (
    <Link
      key={link.href}
      href={link.href}
      aria-current={isCurrent(link) ? "page" : undefined}
      onClick={() => setExpanded(false)}
    >
      {link.label}
    </Link>
  );
  return (
    <nav className="tabs" aria-label={t.mainNavigation}>
      {first.map(show)}
      {rest.length > 0 && (
        <>
          <button
            type="button"
            aria-expanded={expanded}
            aria-current={rest.some(isCurrent) || undefined}
            onClick={() => setExpanded(!expanded)}
          >
            {t.more}
          </button>
          <div className="rest">{rest.map(show)}</div>
        </>
      )}
    </nav>
  );
}
