"""Orders that last: what one auction leaves unfilled goes on to the market's next."""

from collections import defaultdict
from datetime import datetime
from decimal import localcontext
from uuid import UUID

from sqlalchemy import ARRAY, Uuid, any_, delete, exists, insert, literal, select, update
from sqlalchemy.dialects.postgresql import array

from marketday.clearing import engine
from marketday.clearing.capabilities import CarryOver
from marketday.clearing.faults import Fault
from marketday.clearing.values import EXACT
from marketday.db.statements import upsert
from marketday.db.tables.auctions import auctions, rounds
from marketday.db.tables.markets import events, members
from marketday.db.tables.orders import orders, spent_orders
from marketday.db.tables.results import fills
from marketday.exchange.state.auction import AUCTION_COLUMNS, Auction
from marketday.exchange.state.books import CarriedOrder, book_entry, carried_digest
from marketday.exchange.state.commodities import MAIN
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.lock import LockedMarket
from marketday.exchange.state.order import StoredOrder
from marketday.exchange.state.questions import asked_too_often, log_question, too_many_questions
from marketday.exchange.trading.orders.risk import BookSide, Exposure, stored_options
from marketday.exchange.trading.orders.store import store_exposure


async def carry_orders_into(locked: LockedMarket, auction: Auction) -> None:
    """Copy in what the auction that last opened has left. Each order keeps its ids, receipt and place in the queue."""
    if (previous := await _last_opened(locked)) is None:
        return
    held = await _as_left(locked, previous)
    standing = [(order, seq) for order, seq in held if _could_trade(previous, order, locked.now)]
    lapsed = await _lapse(locked, previous, auction, [order for order, _ in standing])
    rows = []
    exposure: defaultdict[tuple[UUID, BookSide], Exposure] = defaultdict(Exposure)
    for order, seq in standing:
        if order.book_id not in lapsed:
            rows.append(order._asdict() | {"auction_id": auction.id, "seq": seq})
            with localcontext(EXACT):
                for option in stored_options(auction.commodity_rules, order):
                    holder = order.trader_id, option.book_side
                    exposure[holder] = exposure[holder].plus(option)
    if rows:
        await locked.connection.execute(insert(orders), rows)
        await store_exposure(locked, auction, exposure)
    going_on = {row["book_id"] for row in rows}
    await _keep_spent(locked, auction, [order for order, _ in held if order.filled and order.book_id not in going_on])
    carried = (CarriedOrder.model_validate({name: row[name] for name in CarriedOrder.model_fields}) for row in rows)
    bound = {"from_auction_id": str(previous.id), "carried_digest": carried_digest(auction.salt, carried)}
    locked.record(EventType.ORDERS_CARRIED, auction.reference | bound | {"lapsed": len(lapsed)})


async def _last_opened(locked: LockedMarket) -> Auction | None:
    query = select(*AUCTION_COLUMNS).join(rounds).where(auctions.c.market_id == locked.market.id)
    row = (await locked.connection.execute(query.order_by(auctions.c.finished_at.desc()).limit(1))).first()
    return Auction.model_validate(row) if row else None


async def _keep_spent(locked: LockedMarket, auction: Auction, spent: list[StoredOrder]) -> None:
    """Once an order has expired, sending it again is refused for that, so its id is free for new goods."""
    of_market = spent_orders.c.market_id == locked.market.id
    await locked.connection.execute(delete(spent_orders).where(of_market, spent_orders.c.expires_at < locked.now))
    carry_over = engine.capability(auction.rules, CarryOver)
    assert carry_over
    rows = [
        {name: getattr(order, name) for name in ("trader_id", "order_id", "auction_id", "filled", "fees")}
        | {"market_id": locked.market.id, "expires_at": carry_over.expiry(order.terms)}
        for order in spent
    ]
    if rows:
        await locked.connection.execute(upsert(spent_orders), rows)


async def _lapse(locked: LockedMarket, previous: Auction, auction: Auction, standing: list[StoredOrder]) -> set[UUID]:
    """Log the orders that cannot go on, each with its cause, and give their `book_id`s."""
    members_now = select(members.c.trader_id).where(members.c.market_id == locked.market.id)
    admitted, lapsed = set(await locked.connection.scalars(members_now)), set()
    units = {each.id: each.unit for each in auction.commodities}
    going_on = {each.id for each in previous.commodities if units.get(each.id) == each.unit}
    before, after = _terms_of_sale(previous), _terms_of_sale(auction)
    on_new_terms = {each for each in going_on if before[each] != after[each]}
    dearer = previous.commission_rate < auction.commission_rate
    changed = {each for each in going_on if dearer or previous.commodity_rules[each] != auction.commodity_rules[each]}
    if traders := {order.trader_id for order in standing if not order.entered_by and _commodity_of(order) in changed}:
        log_question(locked, "rules", traders, await _who_changed_the_rules(locked), auction.reference)
    for order in standing:
        if order.trader_id not in admitted:
            cause = "not_a_member"
        elif _commodity_of(order) not in going_on:
            cause = "out_of_season"
        elif _commodity_of(order) in on_new_terms:
            cause = "new_rules"
        elif _commodity_of(order) in changed and (
            _could_cost_more(previous, auction, order) or not _fits_new_rules(locked, auction, order)
        ):
            cause = "new_rules"  # Operators read the log, and which rule it was would tell them of the terms.
        else:
            continue
        lapsed.add(order.book_id)
        data = auction.reference | {"book_id": str(order.book_id), "cause": cause}
        locked.record(EventType.ORDER_LAPSED, data, order.trader_id)
    return lapsed


def _terms_of_sale(auction: Auction) -> dict[str, object]:
    """By commodity. Another place, day, tax or term of payment can cost any trader more than they agreed to."""
    is_taxed = auction.settlement.kind == "operator"
    return {
        each.id: (auction.delivery_of(each), auction.settlement, (each.tax_rate or 0) if is_taxed else 0)
        for each in auction.commodities
    }


def _commodity_of(order: StoredOrder) -> str:
    commodity_id: str = order.terms.get("commodity", MAIN)
    return commodity_id


async def _who_changed_the_rules(locked: LockedMarket) -> str | None:
    changes = select(events.c.actor).where(
        events.c.market_id == locked.market.id,
        events.c.trader_id.is_(None),
        events.c.type == EventType.MARKET_CHANGED.value,
        events.c.data["fields"].has_any(array(["rules", "commodities", "commission_rate"])),
    )
    operator: str | None = await locked.connection.scalar(changes.order_by(events.c.seq.desc()).limit(1))
    return operator


async def check_rules_may_change(locked: LockedMarket) -> None:
    """Which standing orders lapse under new rules tells of their terms, so it cannot be tried out again and again."""
    if engine.capability(locked.market.rules, CarryOver):
        members_now = select(members.c.trader_id).where(members.c.market_id == locked.market.id)
        if await asked_too_often(locked, "rules", set(await locked.connection.scalars(members_now))):
            raise too_many_questions()


def _could_cost_more(previous: Auction, auction: Auction, order: StoredOrder) -> bool:
    """Than its trader agreed to, as when a bid could now pay penalties or a sale would bear more commission."""
    if order.side == "sell" and auction.commission_rate > previous.commission_rate:
        return True
    with localcontext(EXACT):
        before, after = (stored_options(each.commodity_rules, order)[0].extent for each in (previous, auction))
    return after.most_owed > before.most_owed


def _fits_new_rules(locked: LockedMarket, auction: Auction, order: StoredOrder) -> bool:
    """Whether the order, and a book that holds what is left of it, can still be read."""
    rules = auction.commodity_rules[_commodity_of(order)]
    terms = {name: value for name, value in order.terms.items() if name != "commodity"}
    try:
        engine.read_terms(rules, terms)
        with localcontext(EXACT):
            entry = engine.book_entry(rules, terms, order.standing, locked.now) or {}
        book = {"rules": rules.model_dump(mode="json"), "orders": [entry | {"id": order.order_id}]}
        engine.read_book(book | engine.book_times(rules, locked.now, None))
    except Fault:
        return False
    return True


async def release_books(locked: LockedMarket, auction: Auction) -> set[UUID]:
    """As an auction ends, release each ended auction of which no order lives on. Gives the earlier ones."""
    sealed = update(auctions).where(
        auctions.c.market_id == locked.market.id, auctions.c.status == "ended", ~auctions.c.released
    )
    if engine.capability(auction.rules, CarryOver):
        left = await _as_left(locked, auction)
        living = [order.book_id for order, _ in left if _could_trade(auction, order, auction.closes_at)]
        holds_one = exists().where(
            orders.c.auction_id == auctions.c.id, orders.c.book_id == any_(literal(living, ARRAY(Uuid)))
        )
        sealed = sealed.where(~holds_one)
    released = await locked.connection.scalars(sealed.values(released=True).returning(auctions.c.id))
    return set(released) - {auction.id}


async def _as_left(locked: LockedMarket, finished: Auction) -> list[tuple[StoredOrder, int]]:
    """A finished auction's orders, with its fills counted in, and their places in the queue."""
    traded = select(fills.c.book_id, fills.c.quantity, fills.c.fee).where(fills.c.auction_id == finished.id)
    outcomes = {row.book_id: row for row in await locked.connection.execute(traded)}
    query = select(orders).where(
        orders.c.auction_id == finished.id, (orders.c.status == "live") | (orders.c.filled > 0)
    )
    left = []
    for row in await locked.connection.execute(query.order_by(orders.c.seq)):
        order = StoredOrder.from_row(row)
        if fill := outcomes.get(order.book_id):
            filled, fees = EXACT.add(order.filled, fill.quantity), EXACT.add(order.fees, fill.fee)
            order = order._replace(filled=filled, fees=fees)
        left.append((order, row.seq))
    return left


def _could_trade(auction: Auction, order: StoredOrder, at: datetime) -> bool:
    if order.status != "live":
        return False
    with localcontext(EXACT):
        return book_entry(auction.commodity_rules, order.terms, order.standing, at) is not None
