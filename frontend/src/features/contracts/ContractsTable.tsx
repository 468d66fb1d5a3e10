import { Link } from "wouter";
import { answer, api } from "@/api/client";
import { hasSeveral } from "@/api/commodities";
import { useMarkets } from "@/api/reads";
import { useMe } from "@/api/session";
import type { Contract } from "@/api/types";
import { money, quantity } from "@/text/figures";
import { dateTime } from "@/text/times";
import { words } from "@/text/words";
import { PagedTable, PracticeBadge, type Column } from "@/ui";
import { ContractStatus } from "./detail/ContractStatus";
import { t as detail } from "./detail/messages";
import { t } from "./messages";

const party = (name: string | null) => name ?? t.theExchange;
const amount = (value: string | null, contract: Contract) => value != null && money(value, contract);

const STAFF_COLUMNS: Column<Contract>[] = [
  { title: t.seller, cell: (contract) => party(contract.seller_name) },
  { title: t.buyer, cell: (contract) => party(contract.buyer_name) },
  { title: words.quantity, kind: "number", cell: (contract) => quantity(contract.quantity, contract) },
  { title: t.sellerAmount, kind: "number", cell: (contract) => amount(contract.sell_amount, contract) },
  { title: t.buyerAmount, kind: "number", cell: (contract) => amount(contract.buy_amount, contract) },
];

function traderColumns(traderId: string): Column<Contract>[] {
  function ownPart(contract: Contract): [string, string | null] {
    if (contract.seller_id === traderId) return [t.soldTo(party(contract.buyer_name)), contract.sell_amount];
    if (contract.buyer_id === traderId) return [t.boughtFrom(party(contract.seller_name)), contract.buy_amount];
    return [t.carried(party(contract.seller_name), party(contract.buyer_name)), contract.transport];
  }
  return [
    { title: t.deal, cell: (contract) => ownPart(contract)[0] },
    { title: words.quantity, kind: "number", cell: (contract) => quantity(contract.quantity, contract) },
    { title: words.amount, kind: "number", cell: (contract) => amount(ownPart(contract)[1], contract) },
  ];
}

type Filter = { market_id?: string; auction_id?: string; status?: Contract["status"]; search?: string };

export function ContractsTable({ filter }: { filter: Filter }) {
  const { trader_id } = useMe();
  const inAuction = Boolean(filter.auction_id);
  const ofOneProduct = new Set(useMarkets().flatMap((market) => (hasSeveral(market) ? [] : market.id)));
  function title(contract: Contract) {
    const text = inAuction ? t.number(contract.number) : `${contract.market_name}, ${t.number(contract.number)}`;
    return (
      <>
        <Link href={`/contracts/${contract.id}`}>{text}</Link> {!inAuction && <PracticeBadge of={contract} />}
        {!ofOneProduct.has(contract.market_id) && <p>{contract.commodity}</p>}
      </>
    );
  }
  return (
    <PagedTable<Contract>
      label={t.contracts}
      queryKey={["contracts", filter]}
      readPage={(page) => answer(api.GET("/api/v1/contracts", { params: { query: { ...page, ...filter } } }))}
      rowKey={(contract) => contract.id}
      empty={filter.search || filter.status ? words.noMatches : t.noContracts}
      columns={[
        { title: t.contract, cell: title },
        !inAuction && { title: words.when, cell: (contract) => dateTime(contract.made_at) },
        ...(trader_id ? traderColumns(trader_id) : STAFF_COLUMNS),
        { title: detail.status, cell: (contract) => <ContractStatus contract={contract} /> },
      ]}
    />
  );
}
