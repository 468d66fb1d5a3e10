"""Orders that an operator enters for traders, whose own orders are sealed from that operator.

The submission is tried twice. The first try leaves out all that is sealed, so its faults can be told in full. Only if
it has none is it tried beside the sealed orders, and the operator learns no more of that than yes or no.
"""

from dataclasses import replace
from decimal import Decimal
from uuid import UUID

from sqlalchemy import ARRAY, ColumnElement, Uuid, any_, exists, func, literal, or_, select, text

from marketday.clearing import engine
from marketday.clearing.book import Side
from marketday.clearing.capabilities import CarryOver, Listing
from marketday.clearing.faults import Fault
from marketday.db.tables.auctions import auctions
from marketday.db.tables.markets import COUNTED_EVENTS, events, members
from marketday.db.tables.orders import orders
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.lock import LockedMarket
from marketday.exchange.state.order import StoredOrder
from marketday.exchange.state.questions import asked_too_often, log_question, too_many_questions
from marketday.exchange.state.sealing import shows_who_bids_on_what
from marketday.exchange.trading.orders.order_entry import OrderEntry
from marketday.exchange.trading.orders.risk import OPPOSITE, BookSide, RiskCheck
from marketday.exchange.trading.orders.submission import Accepted, Outcome, Submission, Withdraw, is_refused
from marketday.languages.phrase import Phrase
from marketday.sheets.orders import is_made_from_terms

OF_THE_WHOLE = ("conflicts_with_sealed_orders", "too_many_questions")
"""These refusals are of all of a trader's instructions, though they stand on the first."""

_LIVE = orders.c.status == "live"
_SEALED = orders.c.entered_by.is_(None)


async def try_for_operator(entry: OrderEntry) -> list[Outcome]:
    """Like `entry.outcomes()`. What is asked and logged follows only from what the operator may know."""
    locked, auction, submission = entry.activity_rules.locked, entry.activity_rules.auction, entry.submission
    at_stake, in_the_way = await _with_secrets_at_stake(entry), await _who_may_take_up_the_room(entry)
    if not at_stake and not in_the_way:
        return await entry.outcomes()

    unsealed = await _without_secrets(locked, auction, entry.risks, at_stake)
    first_try = replace(entry, risks=unsealed, room=entry.room.copy(), checks_room=not in_the_way, revisions=[])
    seen = await first_try.outcomes()
    changing = {each.order.trader_id for each in seen if isinstance(each, Accepted) and each.changed}
    if is_refused(seen) or submission.refused_already or not changing:
        return seen

    at_stake &= changing
    if barred := await asked_too_often(locked, "orders", at_stake):
        return _refuse(submission, seen, barred, too_many_questions())
    if await asked_too_often(locked, "room", in_the_way):
        return [too_many_questions(), *seen[1:]]
    log_question(locked, "orders", at_stake, submission.operator, auction.reference, preview=submission.dry_run)
    log_question(
        locked, "room", in_the_way - at_stake, submission.operator, auction.reference, preview=submission.dry_run
    )

    entry.checks_room = bool(in_the_way)  # Or else one trader's refusals would shift where the book fills for another.
    outcomes = await entry.outcomes()
    if not is_refused(outcomes):
        return outcomes
    if in_the_way:
        return [_sealed_conflict(whole_book=True), *seen[1:]]
    pairs = zip(submission.instructions, outcomes, strict=True)
    refused = {instruction.trader_id for instruction, outcome in pairs if isinstance(outcome, Fault)}
    return _refuse(submission, seen, refused, _sealed_conflict(whole_book=False))


def _sealed_conflict(*, whole_book: bool) -> Fault:
    if whole_book:
        detail = Phrase(
            "This cannot stand beside the sealed orders in the book: "
            "it may be full, or a trader's own orders may be in the way. Send fewer orders, or ask the traders."
        )
    else:
        detail = Phrase(
            "This cannot stand beside the orders that the trader entered itself: it would cross or repeat one, or "
            "pass the trader's limits. Those orders are sealed, so ask the trader."
        )
    return Fault("conflicts_with_sealed_orders", detail)


def _refuse(submission: Submission, seen: list[Outcome], trader_ids: set[UUID], fault: Fault) -> list[Outcome]:
    """Put the fault on each trader's first instruction, wherever it really arose."""
    outcomes, untold = list(seen), set(trader_ids)
    for index, instruction in enumerate(submission.instructions):
        if instruction.trader_id in untold:
            untold.remove(instruction.trader_id)
            outcomes[index] = fault
    return outcomes


async def _with_secrets_at_stake(entry: OrderEntry) -> set[UUID]:
    """The submission's traders for whom an outcome could depend on something sealed."""
    locked, auction = entry.activity_rules.locked, entry.activity_rules.auction
    placing = [each for each in entry.submission.instructions if not isinstance(each, Withdraw)]
    limits = {
        each.trader_id: entry.risks[each.trader_id].membership for each in placing if each.trader_id in entry.risks
    }
    capped = {trader for trader, membership in limits.items() if membership.max_quantity is not None}
    on_credit = {trader for trader, each in limits.items() if each.credit_limit is not None and "buy" in each.sides}
    guessing_ids = {each.trader_id for each in placing if is_made_from_terms(each.order_id)}

    here = orders.c.auction_id == auction.id
    either_side = _side_is_secret(locked) if _has_two_sides(auction) else literal(False)
    could_tell = or_(
        here & _LIVE & _SEALED & (either_side | _of(capped)),
        # An ended auction's contracts count against credit, and they come from sealed orders whoever entered this one.
        _of(on_credit) & _LIVE & (auctions.c.status != "cancelled") & (_SEALED | (auctions.c.status == "ended")),
        _of(guessing_ids) & _SEALED & (literal(True) if engine.capability(auction.rules, CarryOver) else here),
    )
    # Bids in other markets take up a deposit too.
    with_deposit = {trader for trader in on_credit if entry.risks[trader].deposit}
    bearing = (auctions.c.market_id == locked.market.id) | (_of(with_deposit) & _LIVE)
    unreleased = select(orders.c.trader_id).join(auctions).where(~auctions.c.released, bearing)
    query = unreleased.where(_of(set(limits)), could_tell).distinct()
    return set(await locked.connection.scalars(query))


async def _who_may_take_up_the_room(entry: OrderEntry) -> set[UUID]:
    """Where the book could be full, depending on the sides of sealed orders: the traders who hold those."""
    locked, auction = entry.activity_rules.locked, entry.activity_rules.auction
    if engine.capability(auction.rules, Listing) or shows_who_bids_on_what(auction) or not _has_two_sides(auction):
        return set()  # Every order's side is known.
    placing = [each for each in entry.submission.instructions if not isinstance(each, Withdraw)]
    sides = {side for each in placing if (risk := entry.risks.get(each.trader_id)) for side in risk.membership.sides}
    rooms = {side: await entry.room.of(BookSide(side, auction.commodities[0].id)) for side in OPPOSITE}
    in_all = sum(room.taken for room in rooms.values()) + len(placing)
    if all(rooms[side].surely_holds(in_all) for side in sides):
        return set()
    side = orders.c.terms["side"].astext.label("side")
    secret = select(orders.c.trader_id, side, func.count()).where(
        orders.c.auction_id == auction.id, _LIVE, _SEALED, _side_is_secret(locked)
    )
    rows = (await locked.connection.execute(secret.group_by(orders.c.trader_id, side))).all()

    def at_most(on: Side) -> int:
        """As if every order whose side is secret were on this one."""
        return rooms[on].taken + sum(count for _, of, count in rows if of == OPPOSITE[on]) + len(placing)

    return set() if all(rooms[on].surely_holds(at_most(on)) for on in sides) else {row[0] for row in rows}


def _has_two_sides(auction: Auction) -> bool:
    return any(len(engine.sides_of(rules)) > 1 for rules in auction.commodity_rules.distinct())


def _side_is_secret(locked: LockedMarket) -> ColumnElement[bool]:
    """Of an order. It is no secret if its member may use one side only, and has not been changed since."""
    has_both = select(members.c.trader_id).where(
        members.c.market_id == locked.market.id, func.cardinality(members.c.sides) > 1
    )
    changed_since = exists().where(
        events.c.market_id == locked.market.id,
        events.c.trader_id == orders.c.trader_id,
        events.c.seq > orders.c.seq,
        text(COUNTED_EVENTS),
        events.c.type == EventType.MEMBER_SET.value,
    )
    return orders.c.trader_id.in_(has_both) | changed_since


def _of(trader_ids: set[UUID]) -> ColumnElement[bool]:
    return orders.c.trader_id == any_(literal(list(trader_ids), ARRAY(Uuid)))


async def _without_secrets(
    locked: LockedMarket, auction: Auction, risks: dict[UUID, RiskCheck], at_stake: set[UUID]
) -> dict[UUID, RiskCheck]:
    """Copies of the risk checks, which for some traders hold only what operators have entered."""
    entered: dict[UUID, list[StoredOrder]] = {trader_id: [] for trader_id in at_stake}
    query = select(orders).where(orders.c.auction_id == auction.id, _of(at_stake), _LIVE, ~_SEALED)
    for row in await locked.connection.execute(query):
        entered[row.trader_id].append(StoredOrder.from_row(row))
    unsealed = {trader_id: risk.copy() for trader_id, risk in risks.items()}
    for trader_id, known in entered.items():
        risk = unsealed[trader_id]
        # An id that its trader chose is no secret of the terms, so the operator may be told that it is taken.
        named = {name: order for name, order in (risk.spent | risk.orders).items() if not is_made_from_terms(name)}
        risk.orders = {name: order for name, order in risk.orders.items() if order.entered_by}
        risk.spent = {name: order for name, order in risk.spent.items() if order.entered_by}
        risk.spent |= {name: order for name, order in named.items() if not order.entered_by}
        await risk.take_in_all(known, locked.pause)
        risk.owed_elsewhere = Decimal(0)
        risk.unseen_orders = {
            book_side: each.orders - risk.exposure[book_side].orders for book_side, each in risk.stored_exposure.items()
        }
    return unsealed
