import { Link } from "wouter";
import { optionsOf, SelectField } from "@/forms";
import { Notice, Page, Searchable, useUrlParameter } from "@/ui";
import { InvoicesTable } from "./InvoicesTable";
import { t } from "./messages";

export default function InvoicesPage() {
  const [market_id, auction_id, trader_id] = [
    useUrlParameter("market_id")[0] || undefined,
    useUrlParameter("auction_id")[0] || undefined,
    useUrlParameter("trader_id")[0] || undefined,
  ];
  const [wantedKind, setKind] = useUrlParameter("kind");
  const [wantedUnpaid, setUnpaid] = useUrlParameter("unpaid");
  const kinds = optionsOf(t.kinds);
  const kind = kinds.find(({ value }) => value === wantedKind)?.value;
  const unpaid = wantedUnpaid === "true";
  const narrowed = [market_id && t.onlyOfMarket, auction_id && t.onlyOfAuction, trader_id && t.onlyOfTrader];
  const all = { value: "", label: t.all };
  return (
    <Page title={t.papers}>
      {narrowed.some(Boolean) && (
        <Notice>
          {narrowed.filter(Boolean).join(" ")} <Link href="/invoices">{t.showAll}</Link>
        </Notice>
      )}
      <div className="card stack">
        <div className="filters">
          <SelectField label={t.kind} name="kind" options={[all, ...kinds]} value={kind ?? ""} onChange={setKind} />
          <SelectField
            label={t.show}
            name="unpaid"
            options={[all, { value: "true", label: t.unpaidOnly }]}
            value={unpaid ? "true" : ""}
            onChange={setUnpaid}
          />
        </div>
        <Searchable>
          {(search) => {
            const filter = { market_id, auction_id, trader_id, kind, unpaid, search };
            return <InvoicesTable filter={filter} />;
          }}
        </Searchable>
      </div>
    </Page>
  );
}
