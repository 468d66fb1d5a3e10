/** The figures of a list of contracts, as each contract stands now. */
import type { Contract } from "@/api/types";
import { Big } from "@/text/decimals";
import { money, quantity } from "@/text/figures";
import { words } from "@/text/words";
import type { Column } from "@/ui";
import { standingQuantity } from "./detail/quantities";
import { t } from "./messages";

const party = (name: string | null) => name ?? t.theExchange;
const isRepriced = (contract: Contract) => !Big(standingQuantity(contract)).eq(contract.quantity);

function Quantity({ contract }: { contract: Contract }) {
  return (
    <div>
      {quantity(standingQuantity(contract), contract)}
      {isRepriced(contract) && <p className="hint">{t.agreed(quantity(contract.quantity, contract))}</p>}
      {contract.claimed_quantity && <p className="hint">{t.claimed(quantity(contract.claimed_quantity, contract))}</p>}
    </div>
  );
}

/** `due` is after any repricing. Until there is one, the exact amount is shown, as in the result. */
function Amount({ contract, exact, due }: { contract: Contract; exact: string | null; due: string | null }) {
  if (exact === null) return null;
  if (contract.status === "cancelled") return <s className="muted">{money(exact, contract)}</s>;
  const refunded = due !== null && contract.refunded !== "0" && contract.refunded;
  return (
    <div>
      {money(isRepriced(contract) ? (due ?? inProportion(exact, contract)) : exact, contract)}
      {refunded && <p className="hint">{t.refunded(money(refunded, contract))}</p>}
    </div>
  );
}

function inProportion(amount: string, contract: Contract): Big {
  return Big(amount).times(standingQuantity(contract)).div(contract.quantity).round(6);
}

const sale = (contract: Contract) => (
  <Amount contract={contract} exact={contract.sell_amount} due={contract.sale_due} />
);
const purchase = (contract: Contract) => (
  <Amount contract={contract} exact={contract.buy_amount} due={contract.purchase_due} />
);

const QUANTITY: Column<Contract> = {
  title: words.quantity,
  kind: "number",
  cell: (contract) => <Quantity contract={contract} />,
};

export const STAFF_COLUMNS: Column<Contract>[] = [
  { title: t.seller, cell: (contract) => party(contract.seller_name) },
  { title: t.buyer, cell: (contract) => party(contract.buyer_name) },
  QUANTITY,
  { title: t.sellerAmount, kind: "number", cell: sale },
  { title: t.buyerAmount, kind: "number", cell: purchase },
];

export function traderColumns(traderId: string): Column<Contract>[] {
  function ownPart(contract: Contract) {
    const [seller, buyer] = [party(contract.seller_name), party(contract.buyer_name)];
    if (contract.seller_id === traderId) return { deal: t.soldTo(buyer), amount: sale(contract) };
    if (contract.buyer_id === traderId) return { deal: t.boughtFrom(seller), amount: purchase(contract) };
    return {
      deal: t.carried(seller, buyer),
      amount: <Amount contract={contract} exact={contract.transport} due={null} />,
    };
  }
  return [
    { title: t.deal, cell: (contract) => ownPart(contract).deal },
    QUANTITY,
    { title: words.amount, kind: "number", cell: (contract) => ownPart(contract).amount },
  ];
}
