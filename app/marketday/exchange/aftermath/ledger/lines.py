"""What a contract or a fee puts on each party's paper, and the tax on a paper's lines."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Literal, NamedTuple
from uuid import UUID

from marketday.clearing.result import average_price
from marketday.clearing.values import EXACT
from marketday.db.paging import AnyRow
from marketday.exchange.aftermath.contracts.postings import Deal, standing_quantity
from marketday.exchange.aftermath.ledger.invoice import LineKind, Tax
from marketday.exchange.foundation.money import payable, total

Role = Literal["buyer", "seller", "carrier"]
FirstKind = Literal["invoice", "account_sale"]

PAPER_OF: dict[Role, FirstKind] = {"buyer": "invoice", "seller": "account_sale", "carrier": "account_sale"}


class Line(NamedTuple):
    """An `InvoiceLine` that is cheap to make, as one auction can have a hundred thousand."""

    kind: LineKind
    amount: Decimal
    tax_rate: Decimal
    commodity_id: str | None = None
    commodity: str | None = None
    contract_id: UUID | None = None
    contract_number: int | None = None
    quantity: Decimal | None = None
    unit: str | None = None
    price: Decimal | None = None

    def undone(self) -> "Line":
        return self._replace(amount=EXACT.minus(self.amount), quantity=self.quantity and EXACT.minus(self.quantity))


def trader_in(role: Role, contract: AnyRow) -> UUID | None:
    """None is the exchange, which writes no paper to itself."""
    trader_id: UUID | None = getattr(contract, f"{role}_id")
    return trader_id


def contract_lines(contract: AnyRow, commission_tax_rate: Decimal) -> Iterator[tuple[Role, Line]]:
    """As the contract now stands. A cancelled one has none."""
    if contract.cancelled_at:
        return
    deal, rate = Deal.as_repriced(contract), contract.tax_rate
    about = (contract.commodity_id, contract.commodity, contract.id, contract.number)

    def goods(kind: LineKind, due: Decimal, tax_rate: Decimal, exact: Decimal) -> Line:
        price = average_price(exact, contract.quantity)
        return Line(kind, due, tax_rate, *about, standing_quantity(contract), contract.unit, price)

    yield "buyer", goods("purchase", deal.purchase_due, rate, contract.buy_amount)
    yield "seller", goods("sale", deal.sale_due, rate, contract.sell_amount)
    if contract.transport:
        carrier: Role = "seller" if contract.carrier_id in (None, contract.seller_id) else "carrier"
        yield carrier, goods("transport", deal.transport_due, contract.transport_tax_rate, contract.transport)
    if deal.commission_due:
        yield "seller", Line("commission", EXACT.minus(deal.commission_due), commission_tax_rate, *about)
    if contract.refunded:
        refund = Line("refund", EXACT.minus(contract.refunded), rate, *about)
        yield from (("buyer", refund), ("seller", refund))


def changed_lines(
    before: Iterable[tuple[Role, Line]], after: Iterable[tuple[Role, Line]]
) -> Iterator[tuple[Role, Line]]:
    """What takes one contract's lines from the first to the second."""
    changes = {(role, line.kind): line.undone() for role, line in before}
    for role, line in after:
        if undone := changes.get((role, line.kind)):
            quantity = line.quantity and undone.quantity and EXACT.add(line.quantity, undone.quantity)
            line = line._replace(amount=EXACT.add(line.amount, undone.amount), quantity=quantity)
        changes[role, line.kind] = line
    return ((role, line) for (role, _), line in changes.items() if line.amount or line.quantity)


def taxes_on(lines: Iterable[Line], minor: Decimal) -> list[Tax]:
    """Once for each rate, on the total at that rate."""
    amounts: defaultdict[Decimal, list[Decimal]] = defaultdict(list)
    for line in lines:
        amounts[line.tax_rate].append(line.amount)
    nets = {rate: total(amounts[rate]) for rate in sorted(amounts)}
    return [Tax(rate=rate, net=net, tax=payable(EXACT.multiply(net, rate), minor)) for rate, net in nets.items()]
