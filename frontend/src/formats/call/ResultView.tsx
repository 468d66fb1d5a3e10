import { lazy, useState } from "react";
import { hasSeveral } from "@/api/commodities";
import { useMe } from "@/api/session";
import type { InAuction, Result } from "@/api/types";
import { SelectField } from "@/forms";
import { Boundary, Panel } from "@/ui";
import { t } from "./messages";

const SupplyAndDemand = lazy(() => import("./SupplyAndDemand"));

/** The chart is drawn from the book, which only operators and observers may read. */
export default function ResultView(props: InAuction & { result: Result }) {
  const { auction, result } = props;
  const [chosen, choose] = useState<string>();
  if (useMe().role === "trader" || !auction.released || !result.fills.length) return null;
  const traded = result.commodities?.find(({ volume }) => volume !== "0");
  const productId = chosen ?? traded?.id ?? auction.commodities[0]!.id;
  const products = auction.commodities.map(({ id, name }) => ({ value: id, label: name }));
  return (
    <Panel title={t.supplyAndDemand}>
      {hasSeveral(auction) && (
        <div className="filters">
          <SelectField label={t.product} name="product" options={products} value={productId} onChange={choose} />
        </div>
      )}
      <Boundary>
        <SupplyAndDemand {...props} productId={productId} />
      </Boundary>
    </Panel>
  );
}
