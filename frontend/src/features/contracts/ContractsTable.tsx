import { useState } from "react";
import { Link } from "wouter";
import { answer, api } from "@/api/client";
import { hasSeveral } from "@/api/commodities";
import { usePages, type ReadPage } from "@/api/paging";
import { useMarkets } from "@/api/reads";
import { useMe } from "@/api/session";
import type { Contract } from "@/api/types";
import { dateTime } from "@/text/times";
import { words } from "@/text/words";
import { PracticeBadge } from "@/ui";
import { Rows } from "@/ui/Table";
import { STAFF_COLUMNS, traderColumns } from "./columns";
import "./contracts.css";
import { ContractStatus } from "./detail/ContractStatus";
import { t as detail } from "./detail/messages";
import { isMarkable, MarkMany } from "./MarkMany";
import { t } from "./messages";

type Filter = { market_id?: string; auction_id?: string; status?: Contract["status"]; search?: string };

/** Another filter starts with nothing selected, so that no contract is marked out of sight. */
export function ContractsTable({ filter }: { filter: Filter }) {
  return <Selectable key={JSON.stringify(filter)} filter={filter} />;
}

function Selectable({ filter }: { filter: Filter }) {
  const { trader_id, role } = useMe();
  const inAuction = Boolean(filter.auction_id);
  const ofOneProduct = new Set(useMarkets().flatMap((market) => (hasSeveral(market) ? [] : market.id)));
  const readPage: ReadPage<Contract> = (page) =>
    answer(api.GET("/api/v1/contracts", { params: { query: { ...page, ...filter } } }));
  const { items, showMore } = usePages(["contracts", filter], readPage);
  const [chosen, choose] = useState<Contract[]>([]);
  const latest = new Map(items.map((contract) => [contract.id, contract]));
  const selected = chosen.map((contract) => latest.get(contract.id) ?? contract).filter(isMarkable);
  const selectedIds = new Set(selected.map(({ id }) => id));
  const mayMark = role !== "observer";

  function title(contract: Contract) {
    const text = inAuction ? t.number(contract.number) : `${contract.market_name}, ${t.number(contract.number)}`;
    const isSelected = selectedIds.has(contract.id);
    const toggle = () => choose(isSelected ? selected.filter(({ id }) => id !== contract.id) : [...selected, contract]);
    return (
      <div className="contract-title">
        {mayMark && isMarkable(contract) && (
          <input type="checkbox" aria-label={t.select(text)} checked={isSelected} onChange={toggle} />
        )}
        <div>
          <Link href={`/contracts/${contract.id}`}>{text}</Link> {!inAuction && <PracticeBadge of={contract} />}
          {!ofOneProduct.has(contract.market_id) && <p>{contract.commodity}</p>}
        </div>
      </div>
    );
  }

  return (
    <MarkMany
      {...{ selected, choose, readPage }}
      hasMarkable={mayMark && (items.some(isMarkable) || Boolean(showMore))}
    >
      <Rows<Contract>
        label={t.contracts}
        rows={items}
        showMore={showMore}
        rowKey={(contract) => contract.id}
        empty={filter.search || filter.status ? words.noMatches : t.noContracts}
        columns={[
          { title: t.contract, cell: title },
          !inAuction && { title: words.when, cell: (contract) => dateTime(contract.made_at) },
          ...(trader_id ? traderColumns(trader_id) : STAFF_COLUMNS),
          { title: detail.status, cell: (contract) => <ContractStatus contract={contract} /> },
        ]}
      />
    </MarkMany>
  );
}
