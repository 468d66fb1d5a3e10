/** Small pieces of content. */
import type { ReactNode } from "react";

export type Tone = "neutral" | "good" | "warning" | "bad";

export function Badge({ tone = "neutral", children }: { tone?: Tone; children: ReactNode }) {
  return <span className={`badge ${tone}`}>{children}</span>;
}

/** A screen reader speaks it when it appears. */
export function Notice({ tone = "neutral", title, children }: { tone?: Tone; title?: string; children?: ReactNode }) {
  return (
    <div className={`notice ${tone}`} role={tone === "bad" ? "alert" : "status"}>
      {title && <strong>{title}</strong>}
      {children && <div>{children}</div>}
    </div>
  );
}

export function Empty({ children }: { children: ReactNode }) {
  return <p className="empty">{children}</p>;
}

/** Named values. One that is null, undefined or false is left out. */
export function Facts({ facts, large }: { facts: [string, ReactNode][]; large?: boolean }) {
  const shown = facts.filter(([, value]) => value != null && value !== false);
  if (!shown.length) return null;
  return (
    <dl className={large ? "facts large" : "facts"}>
      {shown.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
