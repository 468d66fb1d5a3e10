import { useMarkets } from "@/api/reads";
import type { Contract } from "@/api/types";
import { SelectField } from "@/forms";
import { Slot } from "@/shell/Slot";
import { words } from "@/text/words";
import { ButtonLink, Page, Searchable, useUrlParameter } from "@/ui";
import { ContractsTable } from "./ContractsTable";
import { t as detail } from "./detail/messages";
import { t } from "./messages";

const STATUSES = Object.keys(detail.statuses) as Contract["status"][];

export default function ContractsPage() {
  const markets = useMarkets();
  const [marketId, setMarketId] = useUrlParameter("market");
  const [wanted, setStatus] = useUrlParameter("status");
  const status = STATUSES.find((each) => each === wanted);
  return (
    <Page title={t.contracts} actions={<ButtonLink href="/deliveries">{t.deliveryLists}</ButtonLink>}>
      <div className="card stack">
        <div className="filters">
          {markets.length > 1 && (
            <SelectField
              label={words.market}
              name="market"
              options={[{ value: "", label: t.all }, ...markets.map(({ id, name }) => ({ value: id, label: name }))]}
              value={marketId}
              onChange={setMarketId}
            />
          )}
          <SelectField
            label={detail.status}
            name="status"
            options={[
              { value: "", label: t.all },
              ...STATUSES.map((value) => ({ value, label: detail.statuses[value] })),
            ]}
            value={status ?? ""}
            onChange={setStatus}
          />
        </div>
        <Searchable>
          {(search) => <ContractsTable filter={{ market_id: marketId || undefined, status, search }} />}
        </Searchable>
      </div>
      <Slot name="contracts" props={{}} />
    </Page>
  );
}
