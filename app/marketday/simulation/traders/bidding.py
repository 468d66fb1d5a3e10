"""Sending the simulated traders' orders to an auction."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from uuid import UUID

from sqlalchemy import select

from marketday.clearing.blend.model import BlendTerms
from marketday.db.connection import Database
from marketday.db.tables.orders import orders
from marketday.db.tables.simulation import simulated_traders
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.running.tatonnement import set_proxy
from marketday.exchange.state.auction import Auction, load_auction
from marketday.exchange.state.commodities import MAIN
from marketday.exchange.state.lock import LockedMarket, lock_market
from marketday.exchange.state.lookup import market_of
from marketday.exchange.state.order import StoredOrder
from marketday.exchange.trading.orders.intake import decide
from marketday.exchange.trading.orders.submission import Accepted, Outcome, Place, Submission
from marketday.rounds.tatonnement.kind import Tatonnement
from marketday.rounds.tatonnement.offline import shaded
from marketday.rounds.tatonnement.views import Proxy
from marketday.simulation.traders.roster import SimulatedTrader, active_traders
from marketday.simulation.traders.shopping import ShoppingList
from marketday.simulation.traders.terms import FirstAuction

_ORDER_ID = re.compile("simulated-([0-9]+)(?:-[0-9a-f]+)?")
"""With the number of the auction to which it was first sent."""
_OPENING_SHARE = Decimal("0.6")


async def send_orders(database: Database, auction_id: UUID) -> None:
    """Harmless to run twice. They know nothing of the book, and their orders pass the same checks as any other."""
    async with (
        database.transaction() as connection,
        lock_market(connection, await market_of(connection, auction_id)) as locked,
    ):
        auction = await load_auction(locked, auction_id)
        if not locked.market.practice or auction.status != "open" or auction.round > 1:
            return
        submissions, standing = [], await _standing_orders(locked, auction)
        for trader in await active_traders(connection, locked.market.id):
            caller = Caller("trader", trader.name, trader.trader_id, trader.trader_id)
            own = standing[trader.trader_id]
            submissions += [Submission(caller, auction.id, [p]) for p in _orders_to_send(trader, auction, own)]
        if isinstance(auction.rounds, Tatonnement):
            await _open_with_proxies(locked, auction, submissions)
        else:
            await _send(locked, auction, submissions)


async def _standing_orders(locked: LockedMarket, auction: Auction) -> defaultdict[UUID, list[StoredOrder]]:
    """The simulated traders' own, and nobody else's."""
    query = select(orders).join(simulated_traders, simulated_traders.c.trader_id == orders.c.trader_id)
    rows = await locked.connection.execute(query.where(orders.c.auction_id == auction.id, orders.c.status == "live"))
    by_trader: defaultdict[UUID, list[StoredOrder]] = defaultdict(list)
    for row in rows:
        by_trader[row.trader_id].append(StoredOrder.from_row(row))
    return by_trader


async def _send(locked: LockedMarket, auction: Auction, submissions: list[Submission]) -> list[Outcome]:
    answers = await decide(locked, auction, submissions) if submissions else []
    return [outcome for [outcome] in answers]


async def _open_with_proxies(locked: LockedMarket, auction: Auction, submissions: list[Submission]) -> None:
    """Show a part of each schedule in round 1, and leave the whole with a proxy, which plays the later rounds."""
    openings, proxies = [], []
    for submission in submissions:
        [place] = submission.instructions
        assert isinstance(place, Place)
        whole = BlendTerms.model_validate(place.terms)
        opening = whole.model_copy(update={"schedule": shaded(auction.rules, whole.schedule, _OPENING_SHARE)})
        openings.append(replace(submission, instructions=[place._replace(terms=opening.as_json())]))
        proxies.append(Proxy(schedule=whole.schedule))
    for outcome, proxy in zip(await _send(locked, auction, openings), proxies, strict=True):
        if isinstance(outcome, Accepted):
            await set_proxy(locked, auction, outcome.order, proxy)


def _orders_to_send(trader: SimulatedTrader, auction: Auction, own: list[StoredOrder]) -> Iterator[Place]:
    """A new order for each of its commodities, and a new price for each order that an earlier auction has left."""
    rules = auction.commodity_rules

    def list_of(number: int) -> ShoppingList:
        first_auction = FirstAuction(number, auction.closes_at, auction.closes_at - auction.opens_at)
        return ShoppingList(str(trader.trader_id), trader, auction.commodities, rules, first_auction)

    sent = {order.order_id for order in own}
    for commodity_id, terms in list_of(auction.number).orders():
        if (order_id := _order_id(auction.number, commodity_id)) not in sent:
            yield Place(trader.trader_id, order_id, terms)
    for order in own:
        if (match := _ORDER_ID.fullmatch(order.order_id)) and (number := int(match[1])) != auction.number:
            terms = rules.as_in_this_auction(order.terms)
            intent = list_of(number).intent(rules.id_of(terms.get("commodity")))
            price = intent.price(age=intent.age(auction.number - number))
            yield Place(trader.trader_id, order.order_id, terms | {"price": price})


def _order_id(number: int, commodity_id: str) -> str:
    """A commodity's id may be as long as an order's, so it is shortened."""
    suffix = "" if commodity_id == MAIN else f"-{hashlib.sha256(commodity_id.encode()).hexdigest()[:12]}"
    return f"simulated-{number}{suffix}"
