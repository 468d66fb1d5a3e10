"""Checking a record: open each receipt, rebuild each book, clear it again and compare."""

from collections.abc import Mapping
from decimal import localcontext
from itertools import zip_longest
from typing import Any, NamedTuple
from uuid import UUID

from pydantic import ValidationError

from marketday.clearing import engine
from marketday.clearing.book import Rules
from marketday.clearing.capabilities import CarrierQuote
from marketday.clearing.faults import Fault
from marketday.clearing.result import Result
from marketday.clearing.values import EXACT
from marketday.exchange.aftermath.proof.activity import ReplayedRound, check_course
from marketday.exchange.aftermath.proof.history import ClearedRound, Discrepancy, History, Receipted, read_history
from marketday.exchange.aftermath.proof.record import AuctionRecord, OpenedRevision, RecordedRound
from marketday.exchange.foundation.hashes import receipt_of, salted_digest
from marketday.exchange.state.books import LiveOrder, assemble_book, book_entry, recorded_result
from marketday.exchange.state.commodities import MAIN, Commodity, CommodityRules
from marketday.exchange.state.event_types import EventType

Revisions = Mapping[tuple[UUID, int], OpenedRevision]

_NO_PART_OF_THE_OUTCOME = ("solver", "remarks")


class Checked(NamedTuple):
    """A record that holds together."""

    record: AuctionRecord
    rules: Rules
    history: History
    revisions: Revisions
    results: list[Result]
    """Each round's, as cleared again."""

    @property
    def carried_from(self) -> str | None:
        return next((e.data.get("from_auction_id") for e in self.history.of_type(EventType.ORDERS_CARRIED)), None)

    @property
    def receipts(self) -> set[str]:
        """Those that were live at a close."""
        of_quotes = {each.receipt for cleared in self.history.rounds for each in cleared.quotes}
        return of_quotes | {order.receipt for cleared in self.history.rounds for order in cleared.live}

    @property
    def hashes(self) -> set[str]:
        """Those that members could have noted as the auction ran."""
        digests = {event.data["digest"] for event in self.history.of_type(EventType.ROUND_CLOSED)}
        return digests | {event.hash for event in self.record.events}


def check_record(record: AuctionRecord, solver_seconds: float) -> Checked:
    """Raises `Discrepancy` at the first thing that is wrong, or `ClearingFailed` if a round cannot be cleared again."""
    history = read_history(record)
    revisions = _open_receipts(record, history)
    if [each.number for each in record.rounds] != [each.number for each in history.rounds]:
        raise Discrepancy("The record's rounds are not those that the log cleared.")
    try:
        rules = engine.read_rules(record.rules)
    except Fault as fault:
        raise Discrepancy(f"The rules are not valid: {fault}") from None
    quotes, replayed = _open_quotes(record, history), []
    for recorded, cleared in zip(record.rounds, history.rounds, strict=True):
        _check_bound(bytes.fromhex(record.salt), recorded, cleared)
        quoted = [quotes[each.quote_id] for each in cleared.quotes]
        replayed.append(
            _clear_again(_commodities_of(record, rules), recorded, cleared, revisions, quoted, solver_seconds)
        )
    check_course(rules, history, replayed)
    return Checked(record, rules, history, revisions, [each.result for each in replayed])


def _commodities_of(record: AuctionRecord, rules: Rules) -> CommodityRules:
    only = Commodity(id=MAIN, name="", unit="", group=None, rules={}, active=True)
    try:
        return CommodityRules(rules, [Commodity.model_validate(each) for each in record.commodities] or [only])
    except ValidationError:
        raise Discrepancy("The commodities are not valid.") from None


def _open_receipts(record: AuctionRecord, history: History) -> Revisions:
    revisions = {(each.book_id, each.revision): each for each in record.revisions}
    if len(revisions) < len(record.revisions):
        raise Discrepancy("The record holds one revision twice.")
    live = [order for cleared in history.rounds for order in cleared.live]
    for book_id, number in revisions.keys() - {(order.book_id, order.revision) for order in live}:
        raise Discrepancy(f"Order {book_id}, revision {number}, is in the record, but the log has it in no book.")
    for order in live:
        name = f"Order {order.book_id}, revision {order.revision},"
        if (opened := revisions.get((order.book_id, order.revision))) is None:
            raise Discrepancy(f"{name} was live at a close, but is missing from the record.")
        salt = bytes.fromhex(opened.salt)
        receipt = receipt_of(salt, order.book_id, order.revision, order.trader_id, "live", opened.terms)
        if receipt.hex() != order.receipt:
            raise Discrepancy(f"{name} does not match its receipt.")
    return revisions


def _open_quotes(record: AuctionRecord, history: History) -> dict[UUID, CarrierQuote]:
    """Quotes are fixed by the first close, so each has one revision in all the books."""
    opened, quotes = {each.quote_id: each for each in record.quotes}, {}
    live = {each for cleared in history.rounds for each in cleared.quotes}
    if len(record.quotes) != len(live) or opened.keys() != {each.quote_id for each in live}:
        raise Discrepancy("The record's quotes are not those that were live at a close.")
    for quote_id, trader_id, revision, receipt in live:
        salt, terms = bytes.fromhex(opened[quote_id].salt), opened[quote_id].terms
        if receipt_of(salt, quote_id, revision, trader_id, "live", terms).hex() != receipt:
            raise Discrepancy(f"Quote {quote_id}, revision {revision}, does not match its receipt.")
        if terms.keys() != set(CarrierQuote._fields) - {"carrier"} or not isinstance(terms["costs"], dict):
            raise Discrepancy(f"Quote {quote_id} does not hold what every quote does.")
        quotes[quote_id] = CarrierQuote(str(trader_id), **terms)
    return quotes


def _check_bound(salt: bytes, recorded: RecordedRound, cleared: ClearedRound) -> None:
    for name, value in (("conditions", recorded.conditions.model_dump(mode="json")), ("result", recorded.result)):
        if cleared.event.data.get(f"{name}_digest") != salted_digest(salt, name, value):
            raise Discrepancy(f"Round {cleared.number}: event {cleared.event.seq} does not bind the record's {name}.")
    if recorded.conditions.closed_at > cleared.closed_by:
        raise Discrepancy(f"Round {cleared.number} was cleared as if it had closed later than the log says.")


def _clear_again(
    commodities: CommodityRules,
    recorded: RecordedRound,
    cleared: ClearedRound,
    revisions: Revisions,
    quotes: list[CarrierQuote],
    solver_seconds: float,
) -> ReplayedRound:
    live = [
        LiveOrder(order.book_id, order.trader_id, revisions[order.book_id, order.revision].terms, order.standing)
        for order in cleared.live
    ]
    try:
        book = engine.read_book(assemble_book(commodities, live, recorded.conditions, quotes))
    except (Fault, ValueError, LookupError, TypeError, AttributeError):
        raise Discrepancy(f"Round {cleared.number}: its orders do not make a valid book.") from None
    result = engine.clear(book, solver_seconds)
    again = recorded_result(result)
    for name in {**again, **recorded.result}:
        if name not in _NO_PART_OF_THE_OUTCOME and again.get(name) != recorded.result.get(name):
            difference = _difference(name, again.get(name), recorded.result.get(name))
            raise Discrepancy(f"Round {cleared.number} clears differently: {difference}.")
    return ReplayedRound({str(order.book_id): order.terms for order in live}, book, result)


def _difference(name: str, again: Any, published: Any) -> str:
    if isinstance(again, list) and isinstance(published, list):
        for index, (ours, theirs) in enumerate(zip_longest(again, published)):
            if ours != theirs:
                return _difference(f"{name}[{index}]", ours, theirs)
    return f"{name!a} comes out as {again!a}, but was published as {published!a}"


def check_carrying(earlier: Checked, later: Checked) -> None:
    """Refuse a later auction that did not start from just what the earlier one left, less what the log let lapse."""
    [carrying, *_] = later.history.of_type(EventType.ORDERS_CARRIED)
    lapsed = {event.data.get("book_id") for event in later.history.of_type(EventType.ORDER_LAPSED)}
    fills = {fill.order: fill for fill in earlier.results[-1].fills}
    left, commodities = [], _commodities_of(earlier.record, earlier.rules)
    with localcontext(EXACT):
        for order in earlier.history.rounds[-1].live:
            standing, terms = order.standing, earlier.revisions[order.book_id, order.revision].terms
            if fill := fills.get(str(order.book_id)):
                standing = standing._replace(filled=standing.filled + fill.quantity, fees=standing.fees + fill.fee)
            if str(order.book_id) not in lapsed and book_entry(commodities, terms, standing, carrying.at):
                left.append(order._replace(standing=standing))
    carried = [Receipted(o.book_id, o.trader_id, o.revision, o.receipt, o.standing) for o in later.record.carried]
    if carried != left:
        raise Discrepancy(f"The carried orders are not what auction {earlier.record.auction_id} left.")
