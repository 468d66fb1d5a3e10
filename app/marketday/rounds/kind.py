"""What a kind of rounds must provide. The exchange knows one through these classes alone."""

from abc import abstractmethod
from collections.abc import Mapping
from decimal import Decimal
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import ConfigDict, Field

from marketday.clearing import engine
from marketday.clearing.book import AnyBook, Rules
from marketday.clearing.capabilities import Listing, SeveralRounds
from marketday.clearing.faults import Fault
from marketday.clearing.result import Fill, Result
from marketday.clearing.values import Figure, Model
from marketday.languages.phrase import Phrase

_MONTH_SECONDS = 31 * 86_400

Seconds = Annotated[float, Field(ge=0, le=_MONTH_SECONDS)]
Ending = Literal["no_change", "prices_settled", "max_rounds"]
StoredTerms = dict[str, Any]
Limits = dict[str, Any]
"""What the closed rounds leave one order free to do. The exchange stores this JSON, and only its kind reads it."""


class Progress(Model):
    """How far one round is from the one before."""

    changed_orders: int
    moving_orders: int
    """Those whose price moved by the band or more, or that have a price for the first time."""
    largest_move: Figure | None
    ending: Ending | None
    """Why this round is the last, if it is."""


class Close(NamedTuple):
    progress: Progress
    limits: dict[str, Limits]
    """For the next round, by each order's id in the book."""


class Rounds(Model):
    model_config = ConfigDict(json_schema_serialization_defaults_required=True)

    listing_seconds: Seconds = 0
    """A period of its own for listing, before round 1. After it no lot can be added."""

    def check(self, rules: Rules) -> None:
        """Refuse settings that do not suit the market's rules."""
        if self.listing_seconds and not engine.capability(rules, Listing):
            detail = Phrase("A {format} market lists no lots. Leave this out.", format=rules.format)
            raise Fault("invalid_value", detail, "rounds", "listing_seconds")


class SealedRound(Rounds):
    kind: Literal["sealed"] = "sealed"


class MultiRound(Rounds):
    """After round 1 no order is added or withdrawn, whatever the kind. A kind says how the others may change."""

    kind: str
    round_seconds: Annotated[Seconds, Field(gt=0)] = 600
    """The length of each round after the first, which ends at the auction's own `closes_at`."""
    recess_seconds: Seconds = 60

    def check(self, rules: Rules) -> None:
        several = engine.capability(rules, SeveralRounds)
        if several is None or self.kind not in several.kinds_of_rounds:
            detail = Phrase(
                "A {format} market runs one sealed round. Leave this out, or use a format with schedules.",
                format=rules.format,
            )
            raise Fault("rounds_not_supported", detail, "rounds", "kind")
        super().check(rules)

    @abstractmethod
    def take_close(
        self, number: int, before: Mapping[str, Limits], changed: int, book: AnyBook, result: Result
    ) -> Close:
        """Judge a round that has cleared. `changed` counts the orders that have changed or gone since the last."""

    @abstractmethod
    def check_change(self, rules: Rules, limits: Limits, standing: StoredTerms, terms: StoredTerms) -> None:
        """The activity rules: refuse terms, valid in themselves, that may not replace the standing ones."""

    def proxy_move(self, rules: Rules, limits: Limits, standing: StoredTerms, proxy: Any) -> StoredTerms:
        """For a kind that has proxies: the terms that this one sends in this round."""
        return standing


def new_order_fault() -> Fault:
    detail = Phrase("Only orders that stood when round 1 closed go on. Wait for the next auction.")
    return Fault("not_in_first_round", detail)


def withdrawal_fault() -> Fault:
    detail = Phrase("An order cannot be withdrawn after round 1. It stands until the auction ends.")
    return Fault("withdrawal_closed", detail)


def assigned_price(fill: Fill) -> Decimal | None:
    """An order that got nothing has its entry price counted instead, if it has one."""
    return fill.entry_price if fill.assigned_price is None else fill.assigned_price
