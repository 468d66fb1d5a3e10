import { Link } from "wouter";
import { answer, api } from "@/api/client";
import { usePages } from "@/api/paging";
import { Panel } from "@/ui";
import { Rows } from "@/ui/Table";
import { t } from "./messages";

/** Shown only while there is one. */
export default function Disputes() {
  const { items, showMore } = usePages(["disputes"], (page) =>
    answer(api.GET("/api/v1/contracts", { params: { query: { ...page, status: "disputed" } } })),
  );
  if (!items.length) return null;
  return (
    <Panel title={t.disputes}>
      <Rows
        label={t.disputes}
        rows={items}
        showMore={showMore}
        empty={null}
        columns={[
          {
            title: t.contract,
            cell: ({ id, number, market_name }) => (
              <Link href={`/contracts/${id}`}>{`${t.contractNumber(number)}, ${market_name}`}</Link>
            ),
          },
          { title: t.parties.seller, cell: (contract) => contract.seller_name ?? t.theExchange },
          { title: t.parties.buyer, cell: (contract) => contract.buyer_name ?? t.theExchange },
        ]}
      />
    </Panel>
  );
}
