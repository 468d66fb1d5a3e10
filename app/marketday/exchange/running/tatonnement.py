"""What only a tâtonnement offers its traders: their limits as curves, raising at one price, and proxy schedules."""

from decimal import Decimal

from sqlalchemy import exists, select

from marketday.clearing import engine
from marketday.db.connection import Connection
from marketday.db.statements import upsert
from marketday.db.tables.rounds import eligibility, proxies
from marketday.exchange.foundation.refusals import Conflict, not_found
from marketday.exchange.running.proxies import let_proxies_act, proxy_of
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.lock import LockedMarket
from marketday.exchange.state.order import StoredOrder
from marketday.exchange.trading.round_state import first_round_conflict, load_limits, multi_round_of
from marketday.languages.phrase import Phrase
from marketday.rounds.kind import Limits, StoredTerms
from marketday.rounds.tatonnement import kind
from marketday.rounds.tatonnement.course import scheduled
from marketday.rounds.tatonnement.moves import check_proxy, raise_quantity
from marketday.rounds.tatonnement.views import Proxy, SeenEligibility, seen_eligibility


def _require_tatonnement(auction: Auction) -> None:
    if not isinstance(multi_round_of(auction), kind.Tatonnement):
        raise Conflict(
            "rounds_not_supported", Phrase("This auction's rounds do not offer this. Change the order itself.")
        )


def raised(price: Decimal, quantity: Decimal, auction: Auction, limits: Limits, standing: StoredTerms) -> StoredTerms:
    _require_tatonnement(auction)
    return raise_quantity(auction.rules, kind.read_eligibility(limits), scheduled(standing), price, quantity).as_json()


async def read_eligibility(connection: Connection, auction: Auction, order: StoredOrder) -> SeenEligibility:
    """Of an order that the caller has found. In a recess it is for the round to come."""
    _require_tatonnement(auction)
    if order.status != "live":
        raise not_found("live order")
    if (limits := (await load_limits(connection, auction, [order.book_id])).get(str(order.book_id))) is None:
        raise first_round_conflict()
    confirmed = exists().where(
        eligibility.c.auction_id == auction.id,
        eligibility.c.book_id == order.book_id,
        eligibility.c.confirmed_revision == order.revision,
    )
    is_confirmed = bool(await connection.scalar(select(confirmed)))
    return seen_eligibility(auction.rules, order.side, kind.read_eligibility(limits), confirmed=is_confirmed)


async def find_proxy(connection: Connection, order: StoredOrder) -> Proxy:
    """Of an order that the caller has found, which only its own trader can."""
    if (schedule := await connection.scalar(select(proxies.c.schedule).where(proxy_of(order)))) is None:
        raise not_found("proxy")
    return Proxy(schedule=schedule)


async def set_proxy(locked: LockedMarket, auction: Auction, order: StoredOrder, proxy: Proxy) -> None:
    """In a later round that is open, the proxy acts at once."""
    _require_tatonnement(auction)
    if auction.finished_at or order.status != "live":
        detail = Phrase("This order is no longer in a running auction, so it cannot have a proxy.")
        raise Conflict("order_not_live", detail)
    stored = proxy.model_dump(mode="json")
    check_proxy(scheduled(order.terms), scheduled(engine.read_terms(auction.rules, order.terms | stored)))
    await locked.connection.execute(upsert(proxies).values(auction_id=auction.id, book_id=order.book_id, **stored))
    await let_proxies_act(locked, auction, order.book_id)
