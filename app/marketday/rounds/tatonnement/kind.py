"""The tâtonnement, as the exchange sees it."""

from collections.abc import Mapping
from typing import Any

from pydantic import TypeAdapter

from marketday.clearing.blend.schedule import Schedule
from marketday.clearing.book import AnyBook, Rules
from marketday.clearing.result import Result
from marketday.rounds.kind import Close, Limits, StoredTerms
from marketday.rounds.tatonnement import activity, course, moves
from marketday.rounds.tatonnement.course import scheduled
from marketday.rounds.tatonnement.eligibility import Eligibility
from marketday.rounds.tatonnement.settings import TatonnementSettings

_ELIGIBILITY = TypeAdapter(Eligibility)
_SCHEDULE: TypeAdapter[Schedule] = TypeAdapter(Schedule)


def read_eligibility(limits: Limits) -> Eligibility:
    return _ELIGIBILITY.validate_python(limits)


class Tatonnement(TatonnementSettings):
    def take_close(
        self, number: int, before: Mapping[str, Limits], changed: int, book: AnyBook, result: Result
    ) -> Close:
        earlier = {order: read_eligibility(limits) for order, limits in before.items()}
        progress, now = course.take_close(self, number, earlier, changed, book, result)
        return Close(progress, {order: _ELIGIBILITY.dump_python(each, mode="json") for order, each in now.items()})

    def check_change(self, rules: Rules, limits: Limits, standing: StoredTerms, terms: StoredTerms) -> None:
        activity.check_change(rules, self, read_eligibility(limits), scheduled(standing), scheduled(terms))

    def proxy_move(self, rules: Rules, limits: Limits, standing: StoredTerms, proxy: Any) -> StoredTerms:
        true_schedule = _SCHEDULE.validate_python(proxy)
        return moves.proxy_move(rules, read_eligibility(limits), scheduled(standing), true_schedule).as_json()
