import { useRef, useState, type ButtonHTMLAttributes, type ReactNode } from "react";
import { Link } from "wouter";
import { useAction } from "@/api/cache";
import { errorText } from "@/text/wording";
import { words } from "@/text/words";
import { Notice } from "./marks";

export type ButtonKind = "primary" | "plain" | "quiet" | "link" | "danger";

type ButtonProps = ButtonHTMLAttributes<HTMLButtonElement> & { kind?: ButtonKind; busy?: boolean };

/** A busy button is not disabled, as that would take the keyboard's focus from it. */
export function Button({ kind = "plain", busy, ...button }: ButtonProps) {
  return <button type="button" className={`button ${kind}`} aria-busy={busy} {...button} />;
}

export function ButtonLink({
  kind = "plain",
  href,
  children,
}: {
  kind?: ButtonKind;
  href: string;
  children: ReactNode;
}) {
  return (
    <Link className={`button ${kind}`} href={href}>
      {children}
    </Link>
  );
}

/** For a change that needs no question first. */
export function ActionButton({ send, ...button }: ButtonProps & { send: () => Promise<unknown> }) {
  const action = useAction<void, unknown>(send);
  return (
    <>
      <Button {...button} busy={action.isPending} onClick={() => action.isPending || action.mutate()} />
      {action.error && <Notice tone="bad">{errorText(action.error)}</Notice>}
    </>
  );
}

/** A link or key to pass on. Without HTTPS there is no clipboard, and the button selects the text instead. */
export function CopyText({ text }: { text: string }) {
  const shown = useRef<HTMLElement>(null);
  const [copied, setCopied] = useState(false);
  function copy() {
    getSelection()?.selectAllChildren(shown.current!);
    navigator.clipboard?.writeText(text).then(
      () => setCopied(true),
      () => setCopied(false),
    );
  }
  return (
    <div className="copy">
      <code ref={shown}>{text}</code>
      <Button onClick={copy}>{copied ? words.copied : words.copy}</Button>
    </div>
  );
}
