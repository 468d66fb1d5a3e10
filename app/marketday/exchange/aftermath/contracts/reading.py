"""Reading contracts, cut down to what the caller may see."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any
from uuid import UUID

from sqlalchemy import Column, ColumnElement, Label, String, and_, case, cast, false, func, or_, select
from sqlalchemy.dialects.postgresql import JSONB

from marketday.db.connection import Connection
from marketday.db.paging import AnyRow, AnySelect, Page, Paging
from marketday.db.statements import among
from marketday.db.tables.auctions import auctions
from marketday.db.tables.contract_marks import contract_marks
from marketday.db.tables.ledger import open_items
from marketday.db.tables.markets import markets
from marketday.db.tables.people import traders
from marketday.db.tables.results import contracts
from marketday.exchange.aftermath.contracts.contract import (
    Contacts,
    Contract,
    ContractDetail,
    ContractStatus,
    Due,
    Mark,
    Party,
)
from marketday.exchange.aftermath.contracts.goods import goods_of
from marketday.exchange.aftermath.contracts.postings import Deal, postings_so_far, standing_quantity
from marketday.exchange.aftermath.contracts.words import Said, stated_quantities, still_to_agree
from marketday.exchange.foundation.calendar import check_period, end_of_day
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.people.details import Details
from marketday.exchange.foundation.people.letterhead import read_letterhead
from marketday.exchange.foundation.people.traders import details_of
from marketday.exchange.foundation.refusals import not_found
from marketday.exchange.state.auction import ONE_OF_SEVERAL, commodity_field
from marketday.exchange.state.sealing import amounts_hidden_from, involving, visible_contracts
from marketday.zones import zone_named

_OWN_DELIVERY = cast(func.coalesce(commodity_field(contracts.c.commodity_id, "delivery"), "{}"), JSONB)
DELIVERY = auctions.c.delivery.concat(_OWN_DELIVERY).label("delivery")
"""For a query that joins `contracts` and `auctions`."""


@dataclass(frozen=True)
class ContractFilter:
    market_id: UUID | None = None
    auction_id: UUID | None = None
    trader_id: UUID | None = None
    status: ContractStatus | None = None
    search: str | None = None
    delivery_on: date | None = None
    first_day: date | None = None
    last_day: date | None = None
    """Of the days on which they were made, each in its market's time zone."""
    claimed: bool = False
    ids: Collection[UUID] = ()

    def __post_init__(self) -> None:
        check_period(self.first_day, self.last_day)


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
        select(contracts, markets.c.name.label("market_name"), *market, *auction, *names)
        .join_from(contracts, markets)
        .join(auctions, auctions.c.id == contracts.c.auction_id)
        .where(visible_contracts(caller))
    )


def _paper_of(caller: Caller) -> ColumnElement[UUID]:
    """The caller's own, so that nobody learns how far another trader has paid. For staff, the buyer's."""
    if caller.is_staff:
        return func.coalesce(*contracts.c["buyer_paper_id", "seller_paper_id"])
    parties = ("buyer", "seller", "carrier")
    return case(*((contracts.c[f"{each}_id"] == caller.trader_id, contracts.c[f"{each}_paper_id"]) for each in parties))


def _paid_at(caller: Caller) -> ColumnElement[Any]:
    of_paper = select(open_items.c.settled_at).where(open_items.c.id == _paper_of(caller))
    return func.coalesce(contracts.c.settled_at, of_paper.correlate(contracts).scalar_subquery())


def _status(caller: Caller) -> ColumnElement[str]:
    delivered, paid = contracts.c.delivered_at.is_not(None), _paid_at(caller).is_not(None)
    return case(
        (contracts.c.cancelled_at.is_not(None), "cancelled"),
        (contracts.c.disputed_at.is_not(None), "disputed"),
        (delivered & paid, "completed"),
        (delivered, "delivered"),
        (paid, "paid"),
        else_="open",
    )


def _in_full(caller: Caller) -> AnySelect:
    state = (_status(caller).label("status"), _paid_at(caller).label("paid_at"), _paper_of(caller).label("invoice_id"))
    return contracts_seen_by(caller).add_columns(*state, DELIVERY)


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


async def load_contracts(connection: Connection, caller: Caller, contract_ids: Collection[UUID]) -> dict[UUID, AnyRow]:
    """Those that the caller may see, with their terms of delivery."""
    query = contracts_seen_by(caller).add_columns(DELIVERY).where(among(contracts.c.id, contract_ids))
    return {row.id: row for row in await connection.execute(query)}


async def find_contract(connection: Connection, caller: Caller, contract_id: UUID) -> ContractDetail:
    if (row := (await connection.execute(_in_full(caller).where(contracts.c.id == contract_id))).first()) is None:
        raise not_found("contract")
    party = party_of(caller, row)
    query = select(contract_marks).where(contract_marks.c.contract_id == row.id).order_by(contract_marks.c.position)
    marks = (await connection.execute(query)).all()
    stated = stated_quantities(row, (Said(each.mark, each.party, each.quantity, each.confirms) for each in marks))
    return ContractDetail(
        **_seen(caller, row),
        contacts=await _contacts(connection, caller, row),
        awaits=still_to_agree(row, row.claimed_quantity, stated) if row.claimed_quantity else [],
        goods=await goods_of(connection, row),
        dues=[
            Due.model_validate(posting)
            for posting in postings_so_far(row)
            if caller.is_staff or posting.trader_id == caller.trader_id
        ],
        history=[_seen_mark(caller, party, mark) for mark in marks],
        party=party,
    )


async def _contacts(connection: Connection, caller: Caller, row: AnyRow) -> Contacts:
    known = await details_of(connection, list(filter(None, (row.buyer_id, row.seller_id, row.carrier_id))))
    pays_them = row.settlement == "direct" and caller.trader_id == row.buyer_id and not row.cancelled_at

    async def seen(trader_id: UUID | None) -> Details:
        details = known[trader_id] if trader_id else await read_letterhead(connection)
        may_see = caller.is_staff or pays_them or trader_id == caller.trader_id
        return details if may_see else details.without_bank_account()

    carrier = await seen(row.carrier_id) if row.carrier_id else None
    return Contacts(buyer=await seen(row.buyer_id), seller=await seen(row.seller_id), carrier=carrier)


def _seen(caller: Caller, row: AnyRow) -> dict[str, Any]:
    deal, hidden = Deal.as_repriced(row), amounts_hidden_from(caller, row)
    buys, sells = "buy_amount" not in hidden, "sell_amount" not in hidden
    now = {
        "purchase_due": deal.purchase_due if buys else None,
        "sale_due": deal.sale_due if sells else None,
        "commission_due": deal.commission_due if sells else None,
        "refunded": row.refunded if buys or sells else None,
        "delivered_quantity": standing_quantity(row) if row.delivered_at else row.delivered_quantity,
        "settled_at": row.paid_at,
        "due_on": row.overdue_at and row.overdue_at.astimezone(zone_named(row.timezone)).date() - timedelta(days=1),
    }
    return row._asdict() | hidden | now


def _seen_mark(caller: Caller, party: Party | None, row: AnyRow) -> Mark:
    signature = row.signature if caller.is_staff or row.party == party else None
    refund = None if party == "carrier" else row.refund
    return Mark.model_validate(row._asdict() | {"signature": signature, "refund": refund})


async def _made_between(connection: Connection, first_day: date | None, last_day: date | None) -> ColumnElement[bool]:
    """The days' ends are worked out here, as the database may not know the time zones."""
    in_zones = []
    for name in await connection.scalars(select(markets.c.timezone).distinct()):
        bounds, zone = [markets.c.timezone == name], zone_named(name)
        if first_day:
            bounds.append(contracts.c.made_at >= end_of_day(first_day - timedelta(days=1), zone))
        if last_day:
            bounds.append(contracts.c.made_at < end_of_day(last_day, zone))
        in_zones.append(and_(*bounds))
    return or_(false(), *in_zones)


async def list_contracts(
    connection: Connection, caller: Caller, paging: Paging, only: ContractFilter
) -> Page[Contract]:
    """Newest first."""
    query = _in_full(caller)
    for column, wanted in (
        (contracts.c.market_id, only.market_id),
        (contracts.c.auction_id, only.auction_id),
        (contracts.c.delivery_on, only.delivery_on),
        (_status(caller), only.status),
    ):
        if wanted:
            query = query.where(column == wanted)
    if only.status == "disputed":
        query = query.where(contracts.c.disputed_at.is_not(None))  # Says the same in a way that an index can serve.
    if only.claimed:
        query = query.where(contracts.c.claimed_quantity.is_not(None))
    if only.trader_id:
        query = query.where(involving(only.trader_id))
    if only.ids:
        query = query.where(among(contracts.c.id, only.ids))
    if only.first_day or only.last_day:
        query = query.where(await _made_between(connection, only.first_day, only.last_day))
    if only.search:
        query = query.where(matching(only.search))
    key = [contracts.c.made_at, contracts.c.number, contracts.c.market_id]
    return await paging.fetch(connection, query, key, lambda row: Contract(**_seen(caller, row)), descending=True)
