import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import { Confirm } from "@/forms";
import { dateTime } from "@/text/times";
import { Notice, Panel } from "@/ui";
import { t } from "./messages";

const SETTING = "MARKETDAY_SECRET_KEY";

export function Signing() {
  return (
    <Panel title={t.signing}>
      <Secrets />
      <Keys />
    </Panel>
  );
}

function Secrets() {
  const state = useRead(["secrets"], () => answer(api.GET("/api/v1/exchange/secrets")));
  const [factors, webhooks] = [state.unreadable_second_factors, state.unreadable_webhooks];
  return (
    <>
      {!state.encrypted && (
        <Notice tone="warning">
          {t.notEncrypted} <code>{SETTING}</code>
        </Notice>
      )}
      {factors + webhooks > 0 && <Notice tone="bad">{t.unreadable(factors, webhooks)}</Notice>}
    </>
  );
}

function Keys() {
  const [newest] = useRead(["signing keys"], () => answer(api.GET("/api/v1/signing-keys"))).keys;
  return (
    <>
      {newest && <p>{t.signsSince(dateTime(newest.created_at))}</p>}
      <div className="row">
        <a className="button plain" href="/api/v1/signing-keys" download="signing-keys.json">
          {t.downloadKeys}
        </a>
        {useMe().role === "operator" && (
          <Confirm label={t.rotate} send={() => answer(api.POST("/api/v1/signing-keys"))}>
            {t.rotateEffect}
          </Confirm>
        )}
      </div>
    </>
  );
}
