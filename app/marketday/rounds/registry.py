"""The one list of the kinds of rounds."""

from functools import reduce
from operator import or_
from typing import Annotated, Any

from pydantic import PlainSerializer, PlainValidator

from marketday.clearing.faults import Fault
from marketday.clearing.reading import read_model
from marketday.languages.phrase import Phrase
from marketday.rounds.kind import Rounds, SealedRound
from marketday.rounds.tatonnement.kind import Tatonnement

KINDS: dict[str, type[Rounds]] = {"sealed": SealedRound, "tatonnement": Tatonnement}

_ANY_KIND: Any = reduce(or_, KINDS.values())


def read_rounds(data: object) -> Rounds:
    if isinstance(data, Rounds):
        return data
    kind = data.get("kind", "sealed") if isinstance(data, dict) else "sealed"
    if not isinstance(kind, str) or kind not in KINDS:
        raise Fault("invalid_value", Phrase("Use one of: {choices}.", choices=", ".join(KINDS)), "rounds", "kind")
    try:
        rounds: Rounds = read_model(KINDS[kind], {} if data is None else data)
    except Fault as fault:
        raise fault.within("rounds") from None
    return rounds


AnyRounds = Annotated[
    Rounds,
    PlainValidator(read_rounds, json_schema_input_type=_ANY_KIND),
    PlainSerializer(lambda rounds: rounds, return_type=_ANY_KIND),
]
"""A `rounds` field of any kind."""
