import { lazy, use, type ReactNode } from "react";
import { Route, Switch, useLocation } from "wouter";
import { SignedIn, useVisitor } from "@/api/session";
import type { Me } from "@/api/types";
import { SignInPage } from "@/features/sign-in/SignInPage";
import { loadCatalogue } from "@/text/catalogues";
import { Boundary, ButtonLink, Page } from "@/ui";
import { STAFF, type Feature, type Route as FeatureRoute } from "./feature";
import { Layout } from "./Layout";
import { t } from "./messages";
import { features, register } from "./registry";

register(Object.values(import.meta.glob<Feature>("../features/*/feature.ts", { eager: true, import: "default" })));

// A fixed path, such as /markets/new, goes before one that takes anything in the same place.
const parameters = (route: FeatureRoute) => route.path.split(":").length;
const routes = features.flatMap((feature) => feature.routes ?? []).sort((a, b) => parameters(a) - parameters(b));

const SecondFactorRequired = lazy(() => import("@/features/second-factor/RequiredPage"));

const asPage = (failure: ReactNode) => (
  <Page title={t.cannotShow} narrow>
    {failure}
  </Page>
);

export function App() {
  return (
    <Boundary frame={(failure) => <main>{asPage(failure)}</main>}>
      <Pages />
    </Boundary>
  );
}

function Pages() {
  const me = useVisitor();
  const [path] = useLocation();
  if (me && STAFF.includes(me.role)) use(loadCatalogue("staff"));
  return (
    <SignedIn value={me}>
      <Layout me={me}>
        <Boundary key={`${me?.user_id} ${path}`} frame={asPage}>
          <Switch>
            {routes.map((route) => (
              <Route key={route.path} path={route.path}>
                <Guarded route={route} me={me} />
              </Route>
            ))}
            <Route>
              <DeadEnd title={t.noSuchPage} />
            </Route>
          </Switch>
        </Boundary>
      </Layout>
    </SignedIn>
  );
}

/** Signing in happens at the page's own URL, so that a link still leads where it was meant to. */
function Guarded({ route, me }: { route: FeatureRoute; me: Me | null }) {
  if (route.open) return <route.page />;
  if (!me) return <SignInPage />;
  if (me.needs_second_factor) return <SecondFactorRequired />;
  return route.roles && !route.roles.includes(me.role) ? <DeadEnd title={t.notForYou} /> : <route.page />;
}

function DeadEnd({ title }: { title: string }) {
  return (
    <Page title={title} narrow>
      <div className="row">
        <ButtonLink href="/">{t.goHome}</ButtonLink>
      </div>
    </Page>
  );
}
