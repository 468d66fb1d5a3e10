import { useEffect, useId, type ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { Boundary } from "./Boundary";

interface PageProps {
  title: string;
  /** The page above this one. */
  parent?: { href: string; label: string };
  /** A line or some badges under the title. */
  lead?: ReactNode;
  actions?: ReactNode;
  narrow?: boolean;
  children?: ReactNode;
}

export function Page({ title, parent, lead, actions, narrow, children }: PageProps) {
  useEffect(() => {
    document.title = `${title} · Marketday`;
  }, [title]);
  return (
    <div className={narrow ? "page narrow" : "page"}>
      <header className="heading">
        <div>
          {parent && (
            <Link className="parent" href={parent.href}>
              {parent.label}
            </Link>
          )}
          <h1>{title}</h1>
          {lead && <div className="row muted">{lead}</div>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </header>
      <Boundary>{children}</Boundary>
    </div>
  );
}

/** A titled card, with loading and error states of its own. */
export function Panel({ title, actions, children }: { title: string; actions?: ReactNode; children: ReactNode }) {
  const id = useId();
  return (
    <section className="card stack" aria-labelledby={id}>
      <div className="heading">
        <h2 id={id}>{title}</h2>
        {actions && <div className="row">{actions}</div>}
      </div>
      <Boundary>{children}</Boundary>
    </section>
  );
}

/** Links to the parts of a page, each of which has its own URL. */
export function Tabs({ label, tabs }: { label: string; tabs: { href: string; label: string }[] }) {
  const [path] = useLocation();
  return (
    <nav className="tabs" aria-label={label}>
      {tabs.map((tab) => (
        <Link key={tab.href} href={tab.href} aria-current={tab.href.split("?")[0] === path ? "page" : undefined}>
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}
