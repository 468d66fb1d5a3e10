"""What each kind of notice tells one reader, or None if it is not for them. Every read here is sealed."""

from collections.abc import Awaitable, Callable

from sqlalchemy import exists, func, select

from marketday.clearing.result import average_price
from marketday.db.connection import Connection
from marketday.db.paging import Paging
from marketday.db.tables.markets import events
from marketday.db.tables.orders import orders
from marketday.db.tables.results import contracts, fills, trades
from marketday.exchange.aftermath.contracts.contract import Contract
from marketday.exchange.aftermath.contracts.reading import ContractFilter, list_contracts
from marketday.exchange.aftermath.feed.events import Event
from marketday.exchange.aftermath.notices.choices import Kind
from marketday.exchange.aftermath.notices.notice import AnnulmentGist, ContractGist, Facts, SideTotal
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.sealing import Visibility, visible_contracts

_CONTRACTS_NAMED = 5


async def _round_open(
    _connection: Connection, visibility: Visibility, _auction: Auction, _event: Event
) -> Facts | None:
    return Facts() if visibility.membership else None


async def _closing_soon(
    connection: Connection, visibility: Visibility, auction: Auction, _event: Event
) -> Facts | None:
    if not (visibility.membership and visibility.membership.sides):
        return None
    has_order = exists().where(visibility.orders(auction), orders.c.status == "live")
    return None if await connection.scalar(select(has_order)) else Facts()


async def _result(connection: Connection, visibility: Visibility, auction: Auction, event: Event) -> Facts | None:
    sums = await connection.execute(
        select(fills.c.side, func.sum(fills.c.quantity), func.sum(fills.c.amount))
        .where(fills.c.auction_id == auction.id, fills.c.round == event.data["round"], visibility.fills(auction))
        .group_by(fills.c.side)
        .order_by(fills.c.side)
    )
    totals = [
        SideTotal(side=side, quantity=quantity, price=average_price(amount, quantity))
        for side, quantity, amount in sums
    ]
    if totals and len(auction.commodities) > 1:
        by_commodity = await _traded_by_commodity(connection, visibility, auction, event.data["round"])
        totals = by_commodity + [total for total in totals if not total.quantity]
    return Facts(final=event.data["final"], totals=totals) if totals else None


async def _traded_by_commodity(
    connection: Connection, visibility: Visibility, auction: Auction, number: int
) -> list[SideTotal]:
    """From trades, since an either-or order's one fill can hold several commodities."""
    totals, seen = [], (trades.c.auction_id == auction.id) & (trades.c.round == number) & visibility.trades(auction)
    for side, party, paid in (
        ("buy", trades.c.buyer_id, trades.c.buy_amount),
        ("sell", trades.c.seller_id, trades.c.sell_amount),
    ):
        own = select(trades.c.commodity_id, func.sum(trades.c.quantity), func.sum(paid))
        own = own.where(seen, party == visibility.caller.trader_id).group_by(trades.c.commodity_id)
        sums = {commodity_id: (quantity, amount) for commodity_id, quantity, amount in await connection.execute(own)}
        for each in (each for each in auction.commodities if each.id in sums):
            quantity, amount = sums[each.id]
            price = average_price(amount, quantity)
            totals.append(SideTotal(side=side, quantity=quantity, price=price, commodity=each.name, unit=each.unit))
    return totals


async def _contract(connection: Connection, visibility: Visibility, auction: Auction, _event: Event) -> Facts | None:
    own = select(func.count()).where(contracts.c.auction_id == auction.id, visible_contracts(visibility.caller))
    if not (count := await connection.scalar(own)):
        return None
    page = await list_contracts(
        connection, visibility.caller, Paging(limit=_CONTRACTS_NAMED), ContractFilter(auction_id=auction.id)
    )
    return Facts(
        contract_count=count, contracts=[_gist(visibility, auction, contract) for contract in reversed(page.items)]
    )


def _gist(visibility: Visibility, auction: Auction, contract: Contract) -> ContractGist:
    part, counterparty = {
        contract.carrier_id: ("carrier", None),
        contract.seller_id: ("seller", contract.buyer_name),
        contract.buyer_id: ("buyer", contract.seller_name),
    }[visibility.caller.trader_id]
    unnamed = {} if len(auction.commodities) > 1 else {"commodity": None, "unit": None}
    return ContractGist.model_validate(dict(contract) | unnamed | {"part": part, "counterparty": counterparty})


async def _halted(_connection: Connection, visibility: Visibility, auction: Auction, _event: Event) -> Facts | None:
    return Facts(fault=visibility.seen_auction(auction).fault) if visibility.is_inside else None


async def _lapsed(connection: Connection, visibility: Visibility, _auction: Auction, event: Event) -> Facts | None:
    """The lapses are logged just before the event that says how many there were."""
    if not (in_all := event.data.get("lapsed")):
        return None
    own = select(func.count()).where(visibility.events(), events.c.seq.between(event.seq - in_all, event.seq - 1))
    count = await connection.scalar(own.where(events.c.type == EventType.ORDER_LAPSED.value))
    return Facts(lapsed_count=count) if count else None


async def _annulled(connection: Connection, visibility: Visibility, auction: Auction, event: Event) -> Facts | None:
    """For whoever had an order for one of its commodities, or a contract."""
    ids = event.data["commodities"]
    traded = exists().where(contracts.c.auction_id == auction.id, contracts.c.commodity_id.in_(ids))
    ordered = exists().where(fills.c.auction_id == auction.id, fills.c.commodity_id.in_(ids), visibility.fills(auction))
    if not await connection.scalar(select(traded.where(visible_contracts(visibility.caller)) | ordered)):
        return None
    names = [each.name for each in auction.commodities if each.id in ids]
    some = names if len(names) < len(auction.commodities) else []
    return Facts(annulment=AnnulmentGist(reason=event.data["reason"], commodities=some))


FACTS: dict[Kind, Callable[[Connection, Visibility, Auction, Event], Awaitable[Facts | None]]] = {
    "round_open": _round_open,
    "closing_soon": _closing_soon,
    "result": _result,
    "contract": _contract,
    "halted": _halted,
    "lapsed": _lapsed,
    "annulled": _annulled,
}
