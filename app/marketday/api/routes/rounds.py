"""The later rounds of a tâtonnement: limits, the common moves, proxies, and progress."""

from functools import partial
from typing import Annotated
from uuid import UUID

from fastapi import Response
from pydantic import Field

from marketday.api.access import Anyone, Staff, TraderOrOperator
from marketday.api.bodies import new_router
from marketday.api.parameters import OrderId, Pages
from marketday.api.routes.orders import IfMatch, OnBehalfOf, carry_out, expected_revision
from marketday.api.services import Exchange
from marketday.api.shapes import PlacedOrder
from marketday.clearing.values import Model, NonNegative
from marketday.db.paging import Page
from marketday.exchange.running import confirming, progress, proxies, tatonnement
from marketday.exchange.state.lookup import find_auction, lock_auction
from marketday.exchange.trading.orders.reading import find_order
from marketday.exchange.trading.orders.submission import Move, Submission, trader_acted_for
from marketday.rounds.tatonnement.views import Proxy, SeenEligibility

router = new_router("Rounds")


class RaisedPoint(Model):
    price: NonNegative
    quantity: NonNegative


class Confirming(Model):
    round: Annotated[int, Field(ge=1, strict=True)] | None = None
    """The round meant. With it, a request that arrives late cannot confirm the next one."""


_ANY_ROUND = Confirming()


@router.get("/auctions/{auction_id}/orders/{order_id}/eligibility")
async def get_eligibility(auction_id: UUID, order_id: OrderId, caller: Anyone, exchange: Exchange) -> SeenEligibility:
    """What the order may become in this round or, in a recess, the next."""
    async with exchange.database.reading() as connection:
        visibility, auction = await find_auction(connection, caller, auction_id)
        order = await find_order(connection, visibility, auction, order_id)
        return await tatonnement.read_eligibility(connection, auction, order)


@router.get("/auctions/{auction_id}/orders/{order_id}/rounds")
async def list_order_rounds(
    auction_id: UUID, order_id: OrderId, caller: Anyone, exchange: Exchange
) -> Page[progress.OrderRound]:
    """The order's price and quantity, round by round."""
    async with exchange.database.reading() as connection:
        visibility, auction = await find_auction(connection, caller, auction_id)
        order = await find_order(connection, visibility, auction, order_id)
        return Page(items=await progress.list_order_rounds(connection, visibility, auction, order), next=None)


@router.post("/auctions/{auction_id}/orders/{order_id}/raise", response_model=PlacedOrder)
async def raise_order(
    auction_id: UUID,
    order_id: OrderId,
    point: RaisedPoint,
    caller: TraderOrOperator,
    exchange: Exchange,
    if_match: IfMatch = None,
    trader_id: OnBehalfOf = None,
) -> Response:
    """Raise the quantity at one price, with the least change to the rest of the schedule."""
    trader = trader_acted_for(caller, trader_id)
    move = Move(
        trader, order_id, partial(tatonnement.raised, point.price, point.quantity), expected_revision(if_match, None)
    )
    return await carry_out(exchange, Submission(caller, auction_id, [move]))


@router.post("/auctions/{auction_id}/orders/{order_id}/keep", status_code=204)
async def keep_order(
    auction_id: UUID,
    order_id: OrderId,
    caller: TraderOrOperator,
    exchange: Exchange,
    meant: Confirming = _ANY_ROUND,
    trader_id: OnBehalfOf = None,
) -> None:
    """Confirm one order as it stands. A change takes that back."""
    trader = trader_acted_for(caller, trader_id)
    async with lock_auction(exchange.database, caller, auction_id) as (locked, auction):
        await confirming.confirm(locked, auction, caller, trader, order_id, meant.round)


@router.post("/auctions/{auction_id}/confirm", status_code=204)
async def confirm_orders(
    auction_id: UUID,
    caller: TraderOrOperator,
    exchange: Exchange,
    meant: Confirming = _ANY_ROUND,
    trader_id: OnBehalfOf = None,
) -> None:
    """Confirm all the caller's orders as they stand. The round closes once every trader has."""
    trader = trader_acted_for(caller, trader_id)
    async with lock_auction(exchange.database, caller, auction_id) as (locked, auction):
        await confirming.confirm(locked, auction, caller, trader, None, meant.round)


@router.put("/auctions/{auction_id}/orders/{order_id}/proxy")
async def put_proxy(auction_id: UUID, order_id: OrderId, proxy: Proxy, caller: Anyone, exchange: Exchange) -> Proxy:
    """Each later round, the proxy raises the order to this schedule over the last-chance band, and confirms it."""
    async with lock_auction(exchange.database, caller, auction_id) as (locked, auction):
        visibility, _ = await find_auction(locked.connection, caller, auction_id)
        await tatonnement.set_proxy(
            locked, auction, await find_order(locked.connection, visibility, auction, order_id), proxy
        )
    return proxy


@router.get("/auctions/{auction_id}/orders/{order_id}/proxy")
async def get_proxy(auction_id: UUID, order_id: OrderId, caller: Anyone, exchange: Exchange) -> Proxy:
    """For the order's own trader and nobody else, also after the auction."""
    async with exchange.database.reading() as connection:
        visibility, auction = await find_auction(connection, caller, auction_id)
        return await tatonnement.find_proxy(connection, await find_order(connection, visibility, auction, order_id))


@router.delete("/auctions/{auction_id}/orders/{order_id}/proxy", status_code=204)
async def remove_proxy(auction_id: UUID, order_id: OrderId, caller: Anyone, exchange: Exchange) -> None:
    async with lock_auction(exchange.database, caller, auction_id) as (locked, auction):
        visibility, _ = await find_auction(locked.connection, caller, auction_id)
        await proxies.remove_proxy(
            locked.connection, await find_order(locked.connection, visibility, auction, order_id)
        )


@router.get("/auctions/{auction_id}/progress")
async def list_progress(auction_id: UUID, caller: Staff, exchange: Exchange) -> Page[progress.RoundProgress]:
    """How far each cleared round was from the one before."""
    async with exchange.database.reading() as connection:
        _, auction = await find_auction(connection, caller, auction_id)
        return Page(items=await progress.list_progress(connection, auction), next=None)


@router.get("/auctions/{auction_id}/confirmations")
async def list_confirmations(
    auction_id: UUID, caller: Staff, paging: Pages, exchange: Exchange
) -> Page[progress.Confirmation]:
    """Whom this round is waiting for."""
    async with exchange.database.reading() as connection:
        _, auction = await find_auction(connection, caller, auction_id)
        return await progress.list_confirmations(connection, auction, paging)
