"""Read a book, clear it and verify the result, whatever its format."""

import gc
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from decimal import localcontext
from itertools import islice
from typing import Any, TypeVar, get_args

from marketday.clearing import verifier
from marketday.clearing.book import MAX_ORDERS, AnyBook, Rules, Side, Terms
from marketday.clearing.capabilities import CarryOver, Cutting, Groups, Owner, Standing
from marketday.clearing.faults import Fault, VerificationFailed
from marketday.clearing.format import AnyFormat, book_full_fault, second_order_fault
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


def read_terms(rules: Rules, data: object) -> Terms:
    """Read one order, without id or trader, and check it against the rules."""
    market_format = format_of(rules)
    terms: Terms = read_model(market_format.terms_model, data)
    with localcontext(EXACT):
        market_format.check_terms(rules, terms)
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
        _check_orders(book)
        format_of(rules).check_book(book)
    return book


def _check_orders(book: AnyBook) -> None:
    market_format = format_of(book.rules)
    one_a_side = market_format.one_order_a_side(book.rules)
    limits = {side: market_format.max_orders(book.rules, side) for side in get_args(Side)}
    ids: set[str] = set()
    taken: set[tuple[str, str]] = set()
    counts: Counter[str] = Counter()
    for index, order in enumerate(book.orders):
        try:
            market_format.check_terms(book.rules, order)
            if order.id in ids:
                detail = Phrase("An earlier order has the id {id} too. Give each its own.", id=repr(order.id))
                raise Fault("repeated_id", detail, "id")
            if (order.trader, order.side) in taken:
                raise second_order_fault(order.side)
            if counts[order.side] == limits[order.side]:
                raise book_full_fault(order.side, limits[order.side])
        except Fault as fault:
            raise fault.within("orders", index) from None
        ids.add(order.id)
        counts[order.side] += 1
        if one_a_side:
            taken.add((order.trader, order.side))


def verify(book: AnyBook, result: Result, solver_seconds: float = DEFAULT_SOLVER_SECONDS) -> list[str]:
    """What is wrong with a result; nothing if it may be published."""
    market_format = format_of(book.rules)
    with localcontext(EXACT):
        deficit, cutting = market_format.allows_deficit(book.rules), capability(book.rules, Cutting)
        cuts = cutting is not None and cutting.cuts_units(book.rules)
        sums = verifier.check_sums(book, result, allows_deficit=deficit, cuts_units=cuts)
        findings = list(islice(sums, _MOST_FINDINGS))
        return findings or list(islice(market_format.verify(book, result, solver_seconds), _MOST_FINDINGS))


def clear(book: AnyBook, solver_seconds: float = DEFAULT_SOLVER_SECONDS) -> Result:
    """The book's verified result. Raises `ClearingFailed` rather than give any other."""
    with localcontext(EXACT), collector_paused():
        result = format_of(book.rules).clear(book, solver_seconds)
        if findings := verify(book, result, solver_seconds):
            raise VerificationFailed(findings)
    return result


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
