import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import { ExchangeDetails } from "@/features/traders/ExchangeDetails";
import Webhooks from "@/features/webhooks/Webhooks";
import { Confirm } from "@/forms";
import { Page, Panel } from "@/ui";
import ActionLog from "./ActionLog";
import { t } from "./messages";
import { Signing } from "./Signing";

export default function ExchangePage() {
  return (
    <Page title={t.exchange}>
      <ExchangeDetails />
      <Panel title={t.signingIn}>
        <SecondFactorRule />
      </Panel>
      <Signing />
      <Webhooks />
      <ActionLog />
    </Page>
  );
}

function SecondFactorRule() {
  const settings = useRead(["settings"], () => answer(api.GET("/api/v1/settings")));
  const needed = settings.operators_need_second_factor;
  const body = { ...settings, operators_need_second_factor: !needed };
  const text = needed ? t.factorRequired : t.factorOptional;
  return (
    <>
      <p>{text.state}</p>
      {useMe().role === "operator" && (
        <div className="row">
          <Confirm label={text.change} send={() => answer(api.PUT("/api/v1/settings", { body }))}>
            {text.effect}
          </Confirm>
        </div>
      )}
    </>
  );
}
