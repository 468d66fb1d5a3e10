import { Link } from "wouter";
import type { Schemas } from "@/api/types";
import { t as statementText } from "@/features/statements/messages";
import { hoursOf, toleranceText } from "@/terms/delivery";
import { t as terms } from "@/terms/messages";
import { Big, isZero, sum } from "@/text/decimals";
import { money, percentage, quantity } from "@/text/figures";
import { locale } from "@/text/language";
import { fullDay } from "@/text/times";
import { unitName } from "@/text/units";
import { words } from "@/text/words";
import { Facts, Panel, Table } from "@/ui";
import { t } from "./messages";
import { standingQuantity } from "./quantities";

type Contract = Schemas["ContractDetail"];

const toTheMinute = (moment: string) =>
  new Date(moment).toLocaleString(locale, {
    day: "numeric",
    month: "short",
    year: "numeric",
    hour: "2-digit",
    minute: "2-digit",
    timeZoneName: "short",
  });

/** A graded market may have an attribute of the same name, so the value is looked at too. */
const isTime = ([name, value]: [string, string]) =>
  ["ready_at", "due_at"].includes(name) && /^\d{4}-\d\d-\d\dT[\d:.]+Z$/.test(value);

/** What was agreed. With the page's title, it is what a party prints and files. */
export function Confirmation({ contract }: { contract: Contract }) {
  const isTrader = contract.party !== null && contract.party !== "operator";
  const { delivery } = contract;
  const stands = contract.status !== "cancelled";
  const isRepriced = !Big(standingQuantity(contract)).eq(contract.quantity);
  const balance = sum(contract.dues.map((due) => due.amount));
  const perUnit = (amount: string | null) =>
    amount && `${money(Big(amount).div(contract.quantity).round(6), contract)} / ${unitName(contract.unit)}`;
  const properties = Object.entries(contract.goods);
  const times = Object.fromEntries(properties.filter(isTime).map(([name, value]) => [name, toTheMinute(value)]));
  const goods = [contract.commodity, ...properties.filter((each) => !isTime(each)).map((each) => each.join(": "))];
  const auction = <Link href={`/auctions/${contract.auction_id}`}>{words.auctionNumber(contract.auction_number)}</Link>;
  return (
    <Panel title={t.confirmation}>
      <Facts
        facts={[
          [t.parties.seller, contract.seller_name ?? t.theExchange],
          [t.parties.buyer, contract.buyer_name ?? t.theExchange],
          [t.goods, goods.map((line) => <p key={line}>{line}</p>)],
          [words.quantity, quantity(contract.quantity, contract)],
          [t.deliveredQuantity, isRepriced && quantity(standingQuantity(contract), contract)],
          [t.harvest, times.ready_at ?? (times.due_at && t.alreadyHarvested)],
          [t.dueAt, times.due_at],
          [t.sellerPrice, perUnit(contract.sell_amount)],
          [t.buyerPrice, perUnit(contract.buy_amount)],
          [t.transport, !isZero(contract.transport) && t.paidByBuyer(money(contract.transport, contract))],
          [t.parties.carrier, contract.carrier_name],
          [t.deliveryDay, contract.delivery_on && fullDay(contract.delivery_on)],
          [t.deliveryHours, hoursOf(delivery)],
          [t.deliveryPlace, delivery.place],
          [t.payBy, contract.due_on && fullDay(contract.due_on)],
          [t.agreedAt, new Date(contract.made_at).toLocaleString(locale, { dateStyle: "medium", timeStyle: "long" })],
          [t.agreedIn, auction],
        ]}
      />
      {delivery.terms && <p className="written">{delivery.terms}</p>}
      <p>
        {toleranceText(delivery)} {paymentText(contract)}
      </p>
      <Table
        label={t.dues}
        rows={stands ? contract.dues : []}
        empty={t.nothingDue}
        columns={[
          !isTrader && { title: t.account, cell: (due) => accountName(contract, due.trader_id) },
          {
            title: statementText.item,
            cell: (due) => <span className="whole-words">{statementText.kinds[due.kind]}</span>,
          },
          { title: words.amount, kind: "number", cell: (due) => money(due.amount, contract) },
        ]}
      />
      {isTrader && stands && (
        <Facts
          large
          facts={[[t.balance[contract.settlement][balance.lt("0") ? "pay" : "get"], money(balance.abs(), contract)]]}
        />
      )}
      <p className="hint">
        {stands && isRepriced && `${t.duesFollow(quantity(standingQuantity(contract), contract))} `}
        {stands && !isRepriced && isRounded(contract) && `${statementText.roundedTogether} `}
        {contract.settlement === "direct" ? t.seeStatement : t.seePaper}
      </p>
    </Panel>
  );
}

function paymentText({ settlement, tax_rate }: Contract): string {
  if (settlement === "direct") return terms.direct;
  return isZero(tax_rate) ? t.throughOperator : `${t.throughOperator} ${terms.taxAdded(percentage(tax_rate))}`;
}

/** Whether a due that the caller sees differs from the exact amount behind it. */
function isRounded({ dues, buy_amount, sell_amount, transport }: Contract): boolean {
  const exact: Record<string, string | null> = { purchase: buy_amount, sale: sell_amount, transport };
  return dues.some(({ kind, amount }) => exact[kind] != null && !Big(amount).abs().eq(Big(exact[kind]).abs()));
}

function accountName(contract: Contract, traderId: string | null): string | null {
  if (traderId === null) return t.parties.operator;
  if (traderId === contract.buyer_id) return contract.buyer_name;
  return traderId === contract.seller_id ? contract.seller_name : contract.carrier_name;
}
