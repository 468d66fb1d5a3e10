"""One close of a tâtonnement. The server, `marketday verify` and simulations all take it here."""

from collections.abc import Mapping

from marketday.clearing.blend.model import BlendTerms
from marketday.clearing.book import AnyBook, Terms
from marketday.clearing.result import Result
from marketday.rounds.kind import Progress, assigned_price
from marketday.rounds.tatonnement.eligibility import Eligibility, after_close
from marketday.rounds.tatonnement.settings import TatonnementSettings
from marketday.rounds.tatonnement.stopping import judge_round


def scheduled(terms: Terms | Mapping[str, object]) -> BlendTerms:
    """An order of a format that has schedules, from its model or its stored form."""
    return terms if isinstance(terms, BlendTerms) else BlendTerms.model_validate(terms)


def take_close(
    settings: TatonnementSettings,
    number: int,
    before: Mapping[str, Eligibility],
    changed: int,
    book: AnyBook,
    result: Result,
) -> tuple[Progress, dict[str, Eligibility]]:
    """How near the end this round came, and what each order may do in the next."""
    prices = {fill.order: assigned_price(fill) for fill in result.fills}
    progress = judge_round(settings, number, changed, {order: each.price for order, each in before.items()}, prices)
    eligibility = {
        order.id: after_close(book.rules, settings, before.get(order.id), scheduled(order), prices[order.id])
        for order in book.orders
    }
    return progress, eligibility
