import type { InAuction } from "@/api/types";
import { Empty, Panel } from "@/ui";
import { t } from "./messages";

const COMMAND = "marketday verify";

export default function RecordPanel({ auction }: InAuction) {
  return (
    <Panel title={t.record}>
      {auction.released ? (
        <>
          <p>
            {t.recordHolds} <code>{COMMAND}</code>
          </p>
          <div className="row">
            <a className="button plain" href={`/api/v1/auctions/${auction.id}/record`} download>
              {t.download}
            </a>
            <a href="/api/v1/signing-keys" download="signing-keys.json">
              {t.publicKeys}
            </a>
          </div>
        </>
      ) : (
        <Empty>{t.recordSealed}</Empty>
      )}
    </Panel>
  );
}
