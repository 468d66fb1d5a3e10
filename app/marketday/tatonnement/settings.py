"""A market's `rounds`: how each of its auctions proceeds."""

from decimal import Decimal
from typing import Annotated, Literal

from pydantic import ConfigDict, Field, PlainSerializer, PlainValidator

from marketday.clearing import engine
from marketday.clearing.book import Rules
from marketday.clearing.capabilities import Listing, SeveralRounds
from marketday.clearing.faults import Fault
from marketday.clearing.reading import read_model
from marketday.clearing.values import Model, Positive, Share
from marketday.languages.phrase import Phrase

MAX_ROUNDS = 200
_MONTH_SECONDS = 31 * 86_400

Seconds = Annotated[float, Field(ge=0, le=_MONTH_SECONDS)]


class _Rounds(Model):
    model_config = ConfigDict(json_schema_serialization_defaults_required=True)

    listing_seconds: Seconds = 0
    """A period of its own for listing, before round 1. After it no lot can be added."""

    def check(self, rules: Rules) -> None:
        """Refuse settings that do not suit the market's rules."""
        if self.listing_seconds and not engine.capability(rules, Listing):
            detail = Phrase("A {format} market lists no lots. Leave this out.", format=rules.format)
            raise Fault("invalid_value", detail, "rounds", "listing_seconds")


class SealedRound(_Rounds):
    kind: Literal["sealed"] = "sealed"


class Tatonnement(_Rounds):
    kind: Literal["tatonnement"] = "tatonnement"
    band: Positive
    """How far either side of an assigned price a schedule becomes fixed. Prices that move by less have settled."""
    recipe_step: Share = Decimal("0.01")
    """The least by which a recipe's limit may be loosened."""
    max_rounds: Annotated[int, Field(ge=1, le=MAX_ROUNDS, strict=True)] = 30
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
        rules.check_tick(self.band, "rounds", "band")


Rounds = SealedRound | Tatonnement

_KINDS: dict[str, type[Rounds]] = {"sealed": SealedRound, "tatonnement": Tatonnement}


def read_rounds(data: object) -> Rounds:
    if isinstance(data, Rounds):
        return data
    kind = data.get("kind", "sealed") if isinstance(data, dict) else "sealed"
    if not isinstance(kind, str) or kind not in _KINDS:
        raise Fault("invalid_value", Phrase("Use one of: {choices}.", choices=", ".join(_KINDS)), "rounds", "kind")
    try:
        rounds: Rounds = read_model(_KINDS[kind], {} if data is None else data)
    except Fault as fault:
        raise fault.within("rounds") from None
    return rounds


AnyRounds = Annotated[
    Rounds,
    PlainValidator(read_rounds, json_schema_input_type=Rounds),
    PlainSerializer(lambda rounds: rounds, return_type=Rounds),
]
"""A `rounds` field of either kind."""
