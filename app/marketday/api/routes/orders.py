"""Placing, amending, withdrawing and reading one's own orders."""

import re
from typing import Annotated
from uuid import UUID

from fastapi import Body, Header, Query, Response
from pydantic_core import to_json

from marketday.api.access import Anyone, TraderOrOperator
from marketday.api.bodies import new_router
from marketday.api.parameters import OrderId, Pages
from marketday.api.services import Exchange, Services
from marketday.api.shapes import PlacedOrder, SentTerms
from marketday.clearing.faults import Fault
from marketday.db.paging import Page
from marketday.exchange.foundation.signatures import Signer
from marketday.exchange.state.lookup import find_auction
from marketday.exchange.state.order import OrderStatus, StoredOrder
from marketday.exchange.state.sealing import visibility_of
from marketday.exchange.trading.orders import reading
from marketday.exchange.trading.orders.submission import NO_REVISION, Place, Submission, Withdraw, trader_acted_for
from marketday.languages.phrase import Phrase

router = new_router("Orders")

IfMatch = Annotated[str | None, Header(description="The revision that the caller means to change, as in `ETag`.")]
IfNoneMatch = Annotated[str | None, Header(description="`*` to refuse if an order with this id exists.")]
OnBehalfOf = Annotated[UUID | None, Query(description="For an operator: the trader whose order this is.")]


class OrderPage(Page[PlacedOrder]):
    pass


@router.put(
    "/auctions/{auction_id}/orders/{order_id}", response_model=PlacedOrder, responses={201: {"model": PlacedOrder}}
)
async def put_order(
    auction_id: UUID,
    order_id: OrderId,
    terms: Annotated[SentTerms, Body()],
    caller: TraderOrOperator,
    exchange: Exchange,
    if_match: IfMatch = None,
    if_none_match: IfNoneMatch = None,
    trader_id: OnBehalfOf = None,
) -> Response:
    """Place or amend an order. The same request again changes nothing, and is answered even after the deadline."""
    place = Place(trader_acted_for(caller, trader_id), order_id, terms, expected_revision(if_match, if_none_match))
    return await carry_out(exchange, Submission(caller, auction_id, [place]))


@router.delete("/auctions/{auction_id}/orders/{order_id}", response_model=PlacedOrder)
async def withdraw_order(
    auction_id: UUID,
    order_id: OrderId,
    caller: TraderOrOperator,
    exchange: Exchange,
    if_match: IfMatch = None,
    trader_id: OnBehalfOf = None,
) -> Response:
    withdraw = Withdraw(trader_acted_for(caller, trader_id), order_id, expected_revision(if_match, None))
    return await carry_out(exchange, Submission(caller, auction_id, [withdraw]))


@router.get("/auctions/{auction_id}/orders")
async def list_orders(
    auction_id: UUID, caller: Anyone, paging: Pages, exchange: Exchange, status: OrderStatus = "live"
) -> OrderPage:
    """The caller's own, in the book's order."""
    signer = await exchange.notary.signer()
    async with exchange.database.reading() as connection:
        visibility, auction = await find_auction(connection, caller, auction_id)
        return OrderPage(**dict(await reading.list_orders(connection, visibility, auction, paging, status, signer)))


@router.get("/auctions/{auction_id}/orders/{order_id}", response_model=PlacedOrder)
async def get_order(auction_id: UUID, order_id: OrderId, caller: Anyone, exchange: Exchange) -> Response:
    async with exchange.database.reading() as connection:
        visibility, auction = await find_auction(connection, caller, auction_id)
        order = await reading.find_order(connection, visibility, auction, order_id)
    return _shown(order, await exchange.notary.signer(), auction.market_id)


@router.get("/auctions/{auction_id}/orders/{order_id}/revisions")
async def list_revisions(
    auction_id: UUID, order_id: OrderId, caller: Anyone, paging: Pages, exchange: Exchange
) -> OrderPage:
    signer = await exchange.notary.signer()
    async with exchange.database.reading() as connection:
        visibility, auction = await find_auction(connection, caller, auction_id)
        order = await reading.find_order(connection, visibility, auction, order_id)
        return OrderPage(**dict(await reading.list_revisions(connection, auction, order, paging, signer)))


@router.get("/markets/{market_id}/last-orders")
async def list_last_orders(market_id: UUID, caller: Anyone, paging: Pages, exchange: Exchange) -> OrderPage:
    """The caller's own, from the last finished auction in which it had any. They can be sent again as a list."""
    signer = await exchange.notary.signer()
    async with exchange.database.reading() as connection:
        visibility = await visibility_of(connection, caller, market_id)
        return OrderPage(**dict(await reading.list_last_orders(connection, visibility, paging, signer)))


@router.get("/auctions/{auction_id}/credit")
async def get_credit(auction_id: UUID, caller: Anyone, exchange: Exchange) -> reading.Credit:
    """How much of its credit limit the caller has used. One limit serves all of a market's commodities."""
    async with exchange.database.reading() as connection:
        return await reading.read_credit(connection, *await find_auction(connection, caller, auction_id))


async def carry_out(exchange: Services, submission: Submission) -> Response:
    """One instruction. All that the answer needs is fetched first, so that nothing can fail once the order is in."""
    signer, market_id = await exchange.notary.signer(), await exchange.intake.market_of(submission.auction_id)
    order, changed = await exchange.intake.submit_one(submission)
    return _shown(order, signer, market_id, 201 if changed and order.revision == 1 else 200)


def _shown(order: StoredOrder, signer: Signer, market_id: UUID, status: int = 200) -> Response:
    """A `PlacedOrder`, with its revision as the ETag."""
    return Response(
        to_json(order.as_json(signer, market_id)), status, {"ETag": f'"{order.revision}"'}, "application/json"
    )


def expected_revision(if_match: str | None, if_none_match: str | None) -> int | None:
    if if_none_match is not None:
        if if_none_match != "*" or if_match is not None:
            raise Fault("invalid_value", Phrase("Send * here, and no If-Match."), "If-None-Match")
        return NO_REVISION
    if if_match is None:
        return None
    if not (match := re.fullmatch(r'(?:W/)?"?([0-9]{1,9})"?', if_match)):  # A proxy that compresses adds the W/.
        raise Fault("invalid_value", Phrase('Send the revision that you last read, such as "2".'), "If-Match")
    return int(match[1])
