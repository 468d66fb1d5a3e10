import { lazy } from "react";
import { useMe } from "@/api/session";
import type { InAuction, Result } from "@/api/types";
import { Panel } from "@/ui";
import { t } from "./messages";

const SupplyAndDemand = lazy(() => import("./SupplyAndDemand"));

/** The chart is drawn from the book, which only operators and observers may read. */
export default function ResultView(props: InAuction & { result: Result }) {
  if (useMe().role === "trader" || !props.auction.released || !props.result.fills.length) return null;
  return (
    <Panel title={t.supplyAndDemand}>
      <SupplyAndDemand {...props} />
    </Panel>
  );
}
