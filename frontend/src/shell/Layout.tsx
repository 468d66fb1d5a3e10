import { useEffect, useRef, type ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { useConnectionLost } from "@/api/live";
import type { Me } from "@/api/types";
import { chooseLanguage, language, LANGUAGE_OPTIONS } from "@/text/language";
import { LANGUAGES } from "@/text/languages";
import { Button } from "@/ui";
import logo from "./logo.svg";
import { t } from "./messages";
import { Navigation } from "./Navigation";
import { Slot } from "./Slot";

export function Layout({ me, children }: { me: Me | null; children: ReactNode }) {
  const [path] = useLocation();
  const main = useRef<HTMLElement>(null);
  const shownPath = useRef(path);
  useEffect(() => {
    if (shownPath.current === path) return;
    shownPath.current = path;
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [path]);
  return (
    <>
      <Masthead me={me} path={path} />
      <div className="connection" role="status">
        {useConnectionLost() && <p>{t.connectionLost}</p>}
      </div>
      <main id="content" className="stack" ref={main} tabIndex={-1}>
        {me && <Slot name="banner" props={{}} />}
        <div>{children}</div>
      </main>
      <footer className="colophon row muted">
        {LANGUAGE_OPTIONS.filter(({ value }) => value !== language).map(({ value, label }) => (
          <Button key={value} kind="quiet" lang={value} onClick={() => chooseLanguage(value)}>
            {label}
          </Button>
        ))}
        {LANGUAGES[language].note}
      </footer>
    </>
  );
}

function Masthead({ me, path }: { me: Me | null; path: string }) {
  return (
    <header className="masthead">
      <div>
        <a className="skip" href="#content">
          {t.skip}
        </a>
        <Link className="brand" href="/">
          <img src={logo} alt="" width={28} height={28} />
          Marketday
        </Link>
        {me && (
          <>
            <Navigation me={me} path={path} />
            <div className="corner row">
              <Slot name="masthead" props={{}} />
              <Link href="/account">{t.account}</Link>
            </div>
          </>
        )}
      </div>
    </header>
  );
}
