"""One close of a tâtonnement. The server, `marketday verify` and simulations all take it here."""

from collections.abc import Mapping
from typing import NamedTuple

from marketday.clearing.blend.model import BlendTerms
from marketday.clearing.book import AnyBook, Terms
from marketday.clearing.result import Result
from marketday.tatonnement.eligibility import Eligibility, after_close, assigned_price
from marketday.tatonnement.settings import Tatonnement
from marketday.tatonnement.stopping import Progress, judge_round


class Close(NamedTuple):
    progress: Progress
    eligibility: dict[str, Eligibility]
    """For the next round, by each order's id in the book."""


def scheduled(terms: Terms | Mapping[str, object]) -> BlendTerms:
    """An order of a format that has schedules, from its model or its stored form."""
    return terms if isinstance(terms, BlendTerms) else BlendTerms.model_validate(terms)


def take_close(
    settings: Tatonnement, number: int, before: Mapping[str, Eligibility], changed: int, book: AnyBook, result: Result
) -> Close:
    """`changed` counts the orders that differ from the last round's, or have gone since."""
    prices = {fill.order: assigned_price(fill) for fill in result.fills}
    progress = judge_round(settings, number, changed, {order: each.price for order, each in before.items()}, prices)
    eligibility = {
        order.id: after_close(book.rules, settings, before.get(order.id), scheduled(order), prices[order.id])
        for order in book.orders
    }
    return Close(progress, eligibility)


def count_changes(before: Mapping[str, object], now: Mapping[str, object]) -> int:
    """Each maps an order's id to its terms at a close."""
    return sum(before.get(order) != now.get(order) for order in before.keys() | now.keys())
