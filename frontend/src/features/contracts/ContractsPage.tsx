import { useSearchParams } from "wouter";
import { useMarkets } from "@/api/reads";
import { SelectField } from "@/forms";
import { Slot } from "@/shell/Slot";
import { words } from "@/text/words";
import { Boundary, Page } from "@/ui";
import { ContractsTable } from "./ContractsTable";
import { t } from "./messages";

export default function ContractsPage() {
  const markets = useMarkets();
  const [parameters, setParameters] = useSearchParams();
  const marketId = parameters.get("market") ?? "";
  return (
    <Page title={t.contracts}>
      <div className="card stack">
        {markets.length > 1 && (
          <div className="cards">
            <SelectField
              label={words.market}
              name="market"
              options={[
                { value: "", label: t.allMarkets },
                ...markets.map(({ id, name }) => ({ value: id, label: name })),
              ]}
              value={marketId}
              onChange={(market) => setParameters(market ? { market } : {}, { replace: true })}
            />
          </div>
        )}
        <Boundary key={marketId}>
          <ContractsTable filter={{ market_id: marketId || undefined }} />
        </Boundary>
      </div>
      <Slot name="contracts" props={{}} />
    </Page>
  );
}
