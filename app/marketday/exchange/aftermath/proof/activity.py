"""Checking that a record's rounds kept the activity rules, and ended when the stopping rules said."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from marketday.clearing.book import AnyBook, Rules
from marketday.clearing.faults import Fault
from marketday.clearing.result import Result
from marketday.exchange.aftermath.proof.history import Discrepancy, History
from marketday.exchange.state.event_types import EventType
from marketday.rounds.kind import Limits, MultiRound, Rounds, new_order_fault
from marketday.rounds.registry import read_rounds


class ReplayedRound(NamedTuple):
    terms: dict[str, dict[str, Any]]
    """Each live order's, as its trader sent them, by its id in the book."""
    book: AnyBook
    result: Result


def check_course(rules: Rules, history: History, replayed: Sequence[ReplayedRound]) -> None:
    settings = _settings(rules, history)
    if not isinstance(settings, MultiRound):
        if len(replayed) > 1:
            raise Discrepancy("The auction opened as one sealed round, but had more.")
        return
    limits: dict[str, Limits] = {}
    before: dict[str, dict[str, Any]] = {}
    for number, (terms, book, result) in enumerate(replayed, 1):
        for order in terms if number > 1 else ():
            try:
                if order not in before:
                    raise new_order_fault()
                settings.check_change(rules, limits[order], before[order], terms[order])
            except Fault as fault:
                raise Discrepancy(f"Round {number}: order {order} breaks the rule {fault.code}.") from None
        progress, limits = settings.take_close(number, limits, _count_changes(before, terms), book, result)
        if (progress.ending is not None) != (number == len(replayed)):
            raise Discrepancy(f"Round {number} should {'' if progress.ending else 'not '}have been the last.")
        before = terms


def _count_changes(before: Mapping[str, object], now: Mapping[str, object]) -> int:
    """Each maps an order's id to its terms at a close."""
    return sum(before.get(order) != now.get(order) for order in before.keys() | now.keys())


def _settings(rules: Rules, history: History) -> Rounds:
    first, *later = [event.data.get("rounds") for event in history.of_type(EventType.ROUND_OPENED)]
    if any(each != first for each in later):
        raise Discrepancy("The settings of the rounds changed while the auction ran.")
    try:
        settings = read_rounds(first)
        settings.check(rules)
    except Fault as fault:
        raise Discrepancy(f"The settings of the rounds are not valid: {fault}") from None
    return settings
