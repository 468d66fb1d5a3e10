"""What the weekly sale's past has beside its prices: the visitors' own trades, deliveries, papers and payments."""

from decimal import Decimal
from uuid import UUID

from sqlalchemy import select

from marketday.clearing.faults import Fault
from marketday.db.connection import Connection, Database
from marketday.db.tables.ledger import invoices
from marketday.db.tables.markets import members
from marketday.db.tables.people import traders
from marketday.db.tables.results import contracts
from marketday.exchange.aftermath.fulfilment.marking import NewMark, NewMarks, mark_contract, mark_contracts
from marketday.exchange.aftermath.ledger.invoice import Direction
from marketday.exchange.aftermath.ledger.issuing import issue_papers
from marketday.exchange.aftermath.ledger.lock import Ledger, LockedLedger
from marketday.exchange.aftermath.ledger.payments import NewPayment, record_payments
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.people.details import DetailsChange
from marketday.exchange.foundation.people.letterhead import change_letterhead
from marketday.exchange.foundation.people.traders import TraderChange, change_trader
from marketday.exchange.state.lookup import lock_auction
from marketday.exchange.trading.orders.intake import decide
from marketday.exchange.trading.orders.submission import Place, Submission
from marketday.simulation.demo.markets import DELIVERY_DAYS
from marketday.simulation.demo.people import DemoRole, DemoUsers

_PAID_IN_DAYS, _PAID_OUT_DAYS = 5, 9
"""After the sale. So the operator still has last week's growers to pay."""
_SHORT_WEEK, _OVERDUE_WEEK = 3, 2
"""Counted from 0."""
_ARRIVED = Decimal("0.96")
_VISITORS_ORDERS: dict[DemoRole, list[tuple[str, str, str, str]]] = {
    "grower": [("sell", "large-tomatoes", "0.70", "180"), ("sell", "basil", "0.50", "60")],
    "procurer": [("buy", "large-tomatoes", "1.70", "150"), ("buy", "basil", "1.20", "40")],
}
"""At limits that are sure to trade."""


def _made_up(name: str, number: int) -> dict[str, str]:
    return {
        "legal_name": f"{name} Ltd",
        "address": f"{number} Example Lane\nSampleton",
        "email": f"office{number}@demo.example",
        "phone": f"555 01{number:02}",
        "tax_id": f"SAMPLE-{number:04}",
        "bank_account": f"XX00 SAMP 0000 0000 {number:04}",
    }


async def fill_in_details(connection: Connection, operator: Caller, market_id: UUID) -> None:
    name = "Sampleton Produce Exchange"
    await change_letterhead(connection, operator, DetailsChange(name=name, **_made_up(name, 1)))
    query = select(*traders.c["id", "name"]).join(members).where(members.c.market_id == market_id)
    for number, trader in enumerate(await connection.execute(query.order_by(traders.c.name)), 2):
        await change_trader(connection, operator, trader.id, TraderChange.model_validate(_made_up(trader.name, number)))


async def send_visitors_orders(database: Database, people: DemoUsers, auction_id: UUID) -> None:
    submissions = []
    for role, orders in _VISITORS_ORDERS.items():
        terms = [dict(zip(("side", "commodity", "price", "quantity"), order, strict=True)) for order in orders]
        places = [Place(people.trader_id(role), each["commodity"], each) for each in terms]
        submissions.append(Submission(people.caller(role), auction_id, places))
    async with lock_auction(database, people.operator, auction_id) as (locked, auction):
        await decide(locked, auction, submissions)


async def follow_up(database: Database, people: DemoUsers, auction_id: UUID, week: int, days_since: int) -> None:
    """Do what falls on this day after a sale."""
    if days_since not in (DELIVERY_DAYS, _PAID_IN_DAYS, _PAID_OUT_DAYS):
        return
    procurer = people.trader_id("procurer")
    async with Ledger(database).locked(people.operator) as ledger:
        if days_since == DELIVERY_DAYS:
            await _deliver(ledger, auction_id, short_to=procurer if week == _SHORT_WEEK else None)
            await issue_papers(ledger, auction_id)
        elif days_since == _PAID_IN_DAYS:
            await _pay(ledger, auction_id, "in", but_for=procurer if week == _OVERDUE_WEEK else None)
        else:
            await _pay(ledger, auction_id, "out", but_for=None)


async def _deliver(ledger: LockedLedger, auction_id: UUID, short_to: UUID | None) -> None:
    query = select(*contracts.c["id", "buyer_id", "quantity"]).where(contracts.c.auction_id == auction_id)
    made = (await ledger.connection.execute(query.order_by(contracts.c.quantity.desc()))).all()
    if short := next((each for each in made if each.buyer_id == short_to), None):
        await mark_contract(ledger, short.id, NewMark(mark="delivered", quantity=round(short.quantity * _ARRIVED)))
    await mark_contracts(ledger, NewMarks(mark="delivered", contracts=[each.id for each in made]))


async def _pay(ledger: LockedLedger, auction_id: UUID, direction: Direction, but_for: UUID | None) -> None:
    query = select(*invoices.c["id", "number", "trader_id", "currency", "total"])
    query = query.where(invoices.c.auction_id == auction_id, invoices.c.direction == direction)
    payments = [
        NewPayment(
            id=paper.number,
            trader_id=paper.trader_id,
            currency=paper.currency,
            amount=paper.total,
            direction=direction,
            paid_on=ledger.now.date(),
            invoice_id=paper.id,
        )
        for paper in await ledger.connection.execute(query)
        if paper.trader_id != but_for
    ]
    for outcome in await record_payments(ledger, payments):
        if isinstance(outcome, Fault):
            raise outcome
