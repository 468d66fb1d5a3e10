"""Contracts, as their parties and the exchange's staff see them."""

from datetime import datetime
from typing import Any, Literal
from uuid import UUID

from sqlalchemy import Column, ColumnElement, Label, String, case, cast, or_, select

from marketday.clearing.values import Figure
from marketday.db.connection import Connection
from marketday.db.paging import AnyRow, AnySelect, Page, Paging
from marketday.db.tables.auctions import auctions
from marketday.db.tables.contract_marks import contract_marks
from marketday.db.tables.markets import markets
from marketday.db.tables.people import traders
from marketday.db.tables.results import contracts
from marketday.exchange.aftermath.contracts.goods import goods_of
from marketday.exchange.aftermath.contracts.postings import Kind, postings_so_far
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.refusals import not_found
from marketday.exchange.foundation.views import View
from marketday.exchange.state.auction import ONE_OF_SEVERAL
from marketday.exchange.state.sealing import amounts_hidden_from, involving, visible_contracts

ContractStatus = Literal["open", "delivered", "paid", "completed", "disputed", "cancelled"]
Party = Literal["buyer", "seller", "carrier", "operator"]
MarkName = Literal["delivered", "paid", "disputed", "stands", "refunded", "cancelled"]

_DELIVERED, _PAID = contracts.c.delivered_at.is_not(None), contracts.c.settled_at.is_not(None)
_STATUS = case(
    (contracts.c.cancelled_at.is_not(None), "cancelled"),
    (contracts.c.disputed_at.is_not(None), "disputed"),
    (_DELIVERED & _PAID, "completed"),
    (_DELIVERED, "delivered"),
    (_PAID, "paid"),
    else_="open",
)


class Contract(View):
    """A buyer or seller that is null is the exchange itself. The other party's amount is null."""

    id: UUID
    number: int
    """Counts the market's contracts from 1."""
    market_id: UUID
    market_name: str
    commodity_id: str
    commodity: str
    """Its name when the auction opened."""
    unit: str
    currency: str
    practice: bool
    auction_id: UUID
    auction_number: int
    released: bool
    """Until its auction is, operators cannot see the contract, nor a dispute over it."""
    buyer_id: UUID | None
    buyer_name: str | None
    seller_id: UUID | None
    seller_name: str | None
    carrier_id: UUID | None
    carrier_name: str | None
    quantity: Figure
    buy_amount: Figure | None
    sell_amount: Figure | None
    transport: Figure
    commission_rate: Figure
    made_at: datetime
    status: ContractStatus
    delivered_at: datetime | None
    """When the buyer or an operator confirmed delivery."""
    settled_at: datetime | None
    """When the seller or an operator confirmed payment, or it was cancelled. It frees the buyer's credit."""


class Due(View):
    """In payable money: due to the trader if positive, and from it if negative. A null trader is the operator."""

    trader_id: UUID | None
    kind: Kind
    amount: Figure


class Mark(View):
    mark: MarkName
    party: Party
    note: str | None
    refund: Figure | None
    at: datetime
    signature: str | None
    """The user or key that made it. For staff, and for the party whose mark it is."""


class ContractDetail(Contract):
    goods: dict[str, str]
    """What is to be delivered, where lots differ: attributes by name, or each product's share."""
    dues: list[Due]
    """With any refunds. A trader gets its own, and staff all. Fees go by order, and so are on statements only.

    A trader's total in an auction is rounded once, so a due can be up to a coin from the contract's exact amount.
    """
    history: list[Mark]
    party: Party | None
    """What the caller is to this contract; null for an observer."""


def _name(party: Column[UUID]) -> Label[str]:
    return (
        select(traders.c.name).where(traders.c.id == party).scalar_subquery().label(party.name.replace("_id", "_name"))
    )


def contracts_seen_by(caller: Caller) -> AnySelect:
    """Whole rows, with their markets and auctions. The caller may not see every column."""
    names = map(_name, contracts.c["buyer_id", "seller_id", "carrier_id"])
    market = markets.c["currency", "minor_unit", "timezone", "practice"]
    auction = (auctions.c.number.label("auction_number"), *auctions.c["released", "commission_rate"], ONE_OF_SEVERAL)
    return (
        select(contracts, _STATUS.label("status"), markets.c.name.label("market_name"), *market, *auction, *names)
        .join_from(contracts, markets)
        .join(auctions, auctions.c.id == contracts.c.auction_id)
        .where(visible_contracts(caller))
    )


def matching(search: str) -> ColumnElement[bool]:
    """By its number, or by part of the name of a party, the market or the commodity. For `contracts_seen_by`."""
    named = select(traders.c.id).where(traders.c.name.icontains(search, autoescape=True))
    return or_(
        cast(contracts.c.number, String) == search,
        *(name.icontains(search, autoescape=True) for name in (markets.c.name, contracts.c.commodity)),
        *(party.in_(named) for party in contracts.c["buyer_id", "seller_id", "carrier_id"]),
    )


def party_of(caller: Caller, contract: AnyRow) -> Party | None:
    """A buyer who also carries or sells is the buyer, whose word does not settle a contract."""
    if caller.is_staff:
        return "operator" if caller.role == "operator" else None
    if caller.trader_id == contract.buyer_id:
        return "buyer"
    return "seller" if caller.trader_id == contract.seller_id else "carrier"


async def load_contract(connection: Connection, caller: Caller, contract_id: UUID) -> AnyRow:
    row = (await connection.execute(contracts_seen_by(caller).where(contracts.c.id == contract_id))).first()
    if row is None:
        raise not_found("contract")
    return row


async def find_contract(connection: Connection, caller: Caller, contract_id: UUID) -> ContractDetail:
    row = await load_contract(connection, caller, contract_id)
    party = party_of(caller, row)
    marks = select(contract_marks).where(contract_marks.c.contract_id == row.id).order_by(contract_marks.c.position)
    history = [_seen_mark(caller, party, mark) for mark in await connection.execute(marks)]
    dues = [
        Due.model_validate(posting)
        for posting in postings_so_far(row, row.refunded)
        if caller.is_staff or posting.trader_id == caller.trader_id
    ]
    return ContractDetail(
        **_seen(caller, row), goods=await goods_of(connection, row), dues=dues, history=history, party=party
    )


def _seen(caller: Caller, row: AnyRow) -> dict[str, Any]:
    return row._asdict() | amounts_hidden_from(caller, row)


def _seen_mark(caller: Caller, party: Party | None, row: AnyRow) -> Mark:
    signature = row.signature if caller.is_staff or row.party == party else None
    refund = None if party == "carrier" else row.refund
    return Mark.model_validate(row._asdict() | {"signature": signature, "refund": refund})


async def list_contracts(
    connection: Connection,
    caller: Caller,
    paging: Paging,
    market_id: UUID | None = None,
    auction_id: UUID | None = None,
    *,
    trader_id: UUID | None = None,
    status: ContractStatus | None = None,
    search: str | None = None,
) -> Page[Contract]:
    """Newest first."""
    query = contracts_seen_by(caller)
    for column, wanted in ((contracts.c.market_id, market_id), (contracts.c.auction_id, auction_id), (_STATUS, status)):
        if wanted:
            query = query.where(column == wanted)
    if status == "disputed":
        query = query.where(contracts.c.disputed_at.is_not(None))  # Says the same in a way that an index can serve.
    if trader_id:
        query = query.where(involving(trader_id))
    if search:
        query = query.where(matching(search))
    key = [contracts.c.made_at, contracts.c.number, contracts.c.market_id]
    return await paging.fetch(connection, query, key, lambda row: Contract(**_seen(caller, row)), descending=True)
