"""Read a book, clear it and verify the result, whatever its format."""

import gc
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime
from decimal import localcontext
from itertools import islice
from typing import Any, TypeVar, get_args

from marketday.clearing import commodity_checks, verifier
from marketday.clearing.book import MAX_ORDERS, AnyBook, Order, Rules, Side, Terms
from marketday.clearing.capabilities import CarryOver, Cutting, EitherOr, Groups, Owner, SeveralCommodities, Standing
from marketday.clearing.commodities import TermsT, check_names_none, rules_by_commodity, rules_named, with_commodity
from marketday.clearing.commodities import commodity_rules as commodity_rules
from marketday.clearing.faults import ClearingFailed, Fault, VerificationFailed
from marketday.clearing.format import AnyFormat, book_full_fault, second_order_fault
from marketday.clearing.parts import Part, join, split
from marketday.clearing.reading import read_model
from marketday.clearing.registry import DEFAULT_FORMAT, FORMATS
from marketday.clearing.result import Result
from marketday.clearing.values import EXACT
from marketday.languages.numerals import grouped
from marketday.languages.phrase import Phrase

DEFAULT_SOLVER_SECONDS = 60.0
_MOST_FINDINGS = 20

CapabilityT = TypeVar("CapabilityT")


def format_of(rules: Rules) -> AnyFormat:
    return FORMATS[rules.format]


def capability(rules: Rules, kind: type[CapabilityT]) -> CapabilityT | None:
    """The rules' format as one of `capabilities`, or None if it does not offer that."""
    market_format = FORMATS[rules.format]
    return market_format if isinstance(market_format, kind) else None


def sides_of(rules: Rules) -> tuple[Side, ...]:
    """The sides on which members may send orders."""
    owner = capability(rules, Owner)
    return (owner.members_side(rules),) if owner else ("buy", "sell")


def named_groups(rules: Rules) -> dict[str, tuple[str, ...]]:
    groups = capability(rules, Groups)
    return groups.named_groups(rules) if groups else {}


def book_entry(rules: Rules, terms: dict[str, Any], standing: Standing, at: datetime) -> dict[str, Any] | None:
    """Stored terms as they go into a book that closes `at`, without id and trader. None if nothing is left of them."""
    if standing.group is not None and isinstance(format_of(rules), Groups):
        terms = terms | {"group": standing.group}
    carry_over = capability(rules, CarryOver)
    return carry_over.what_is_left(rules, terms, standing, at) if carry_over else terms


def book_times(rules: Rules, at: datetime, next_at: datetime | None) -> dict[str, Any]:
    carry_over = capability(rules, CarryOver)
    return carry_over.book_times(at, next_at) if carry_over else {}


def read_rules(data: object) -> Rules:
    name = data.get("format", DEFAULT_FORMAT) if isinstance(data, dict) else DEFAULT_FORMAT
    if not isinstance(name, str) or name not in FORMATS:
        detail = Phrase("This format is not known. Use one of: {choices}.", choices=", ".join(FORMATS))
        raise Fault("unknown_format", detail, "format")
    rules: Rules = read_model(FORMATS[name].rules_model, data)
    with localcontext(EXACT):
        rules.check()
    return rules


def read_terms(rules: Rules, data: object, commodities: Mapping[str, Rules] | None = None) -> Terms:
    """Read one order, without id or trader, and check it against the rules.

    With `commodities`, those are the rules of each commodity that it names, and the terms returned name their own.
    """
    market_format = format_of(rules)
    terms: Terms = read_model(market_format.terms_model, data)
    with localcontext(EXACT):
        return _checked_terms(market_format, rules, terms, commodities)


def _checked_terms(
    market_format: AnyFormat, rules: Rules, terms: TermsT, commodities: Mapping[str, Rules] | None
) -> TermsT:
    if commodities is None or not isinstance(market_format, SeveralCommodities):
        check_names_none(terms)
        market_format.check_terms(rules, terms)
        return terms
    terms = with_commodity(terms, commodities)
    named = rules_named(terms, commodities)
    market_format.check_terms(named[0], terms)
    if len(named) > 1 and isinstance(market_format, EitherOr):
        market_format.check_alternatives(named, terms)
    return terms


def read_book(data: object) -> AnyBook:
    """Read parsed JSON as a book that can be cleared. Raises `Fault` at the first thing that is wrong with it."""
    if not isinstance(data, dict):
        detail = Phrase("A book is a JSON object: {shape}.", shape='{"rules": {...}, "orders": [...]}')
        raise Fault("invalid_value", detail)
    if isinstance(data.get("orders"), list) and len(data["orders"]) > MAX_ORDERS:
        raise Fault("book_full", Phrase("A book holds at most {count} orders.", count=grouped(MAX_ORDERS)), "orders")
    try:
        rules = read_rules(data.get("rules", {}))
    except Fault as fault:
        raise fault.within("rules") from None
    with collector_paused():
        book: AnyBook = read_model(format_of(rules).book_model, data | {"rules": rules})
    with localcontext(EXACT):
        book = book.with_orders(_checked_orders(book))
        format_of(rules).check_book(book)
    return book


def _checked_orders(book: AnyBook) -> tuple[Order, ...]:
    """Limits on a side hold for each commodity, and an order counts in every commodity that it names."""
    market_format = format_of(book.rules)
    commodities = rules_by_commodity(book)
    sides = {
        (commodity, side): _BookSide(market_format, rules, side)
        for commodity, rules in commodities.items() or [(None, book.rules)]
        for side in get_args(Side)
    }
    orders: dict[str, Order] = {}
    for index, written in enumerate(book.orders):
        try:
            order = _checked_terms(market_format, book.rules, written, commodities or None)
            if order.id in orders:
                detail = Phrase("An earlier order has the id {id} too. Give each its own.", id=repr(order.id))
                raise Fault("repeated_id", detail, "id")
            for commodity in order.named_commodities or (None,):
                sides[commodity, order.side].admit(order.trader)
        except Fault as fault:
            raise fault.within("orders", index) from None
        orders[order.id] = order
    return tuple(orders.values())


class _BookSide:
    """The bids, or the asks, in one commodity."""

    def __init__(self, market_format: AnyFormat, rules: Rules, side: Side) -> None:
        self._side = side
        self._one_each = market_format.one_order_a_side(rules)
        self._most = market_format.max_orders(rules, side)
        self._count = 0
        self._traders: set[str] = set()

    def admit(self, trader: str) -> None:
        if trader in self._traders:
            raise second_order_fault(self._side)
        if self._count == self._most:
            raise book_full_fault(self._side, self._most)
        self._count += 1
        if self._one_each:
            self._traders.add(trader)


def verify(book: AnyBook, result: Result, solver_seconds: float = DEFAULT_SOLVER_SECONDS) -> list[str]:
    """What is wrong with a result; nothing if it may be published."""
    try:
        _verify(book, result, solver_seconds)
    except VerificationFailed as failure:
        return failure.findings
    return []


def _verify(book: AnyBook, result: Result, solver_seconds: float) -> None:
    market_format, cutting = format_of(book.rules), capability(book.rules, Cutting)
    with localcontext(EXACT):
        _accept(commodity_checks.check_whole(book, result))
        for commodities, own, cleared in commodity_checks.cleared_parts(book, result):
            deficit = market_format.allows_deficit(own.rules)
            cuts = cutting is not None and cutting.cuts_units(own.rules)
            with _naming(commodities):
                _accept(verifier.check_sums(own, cleared, allows_deficit=deficit, cuts_units=cuts))
                if len(commodities) > 1 and isinstance(market_format, EitherOr):
                    _accept(market_format.verify_linked(commodities, own, cleared))
                else:
                    _accept(market_format.verify(own, cleared, solver_seconds))


def _accept(findings: Iterator[str]) -> None:
    if first := list(islice(findings, _MOST_FINDINGS)):
        raise VerificationFailed(first)


def clear(book: AnyBook, solver_seconds: float = DEFAULT_SOLVER_SECONDS) -> Result:
    """The book's verified result. Raises `ClearingFailed` rather than give any other.

    `solver_seconds` is for the whole book: each part gets what those before it have left.
    """
    with localcontext(EXACT), collector_paused():
        parts, results, started = split(book), [], time.monotonic()
        for part in parts:
            spent = round(time.monotonic() - started, 1)
            results.append(_clear_part(part, max(solver_seconds - spent, 0)))
        result = join(book, parts, results)
        _verify(book, result, solver_seconds)
    return result


def _clear_part(part: Part, solver_seconds: float) -> Result:
    market_format = format_of(part.book.rules)
    with _naming(part.commodities):
        if len(part.commodities) > 1 and isinstance(market_format, EitherOr):
            return market_format.clear_linked(part.commodities, part.book, solver_seconds)
        return market_format.clear(part.book, solver_seconds)


@contextmanager
def _naming(commodities: Iterable[str]) -> Iterator[None]:
    """Let a failure say which commodities it is in."""
    try:
        yield
    except ClearingFailed as failure:
        failure.commodities = tuple(commodities)
        raise


@contextmanager
def collector_paused() -> Iterator[None]:
    """Orders and results hold no cycles, but making many sets the collector walking them again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
