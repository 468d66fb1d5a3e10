"""What a caller asks of intake: a submission, which is a list of instructions that take effect all or none."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple
from uuid import UUID

from marketday.clearing.faults import Fault
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.refusals import Forbidden
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.order import StoredOrder
from marketday.languages.phrase import Phrase
from marketday.rounds.kind import Limits, StoredTerms

NO_REVISION = 0
"""As `expected_revision`: the order must not exist yet."""


class Place(NamedTuple):
    """Place an order, or amend the one with this id."""

    trader_id: UUID
    order_id: str
    terms: object
    """As sent: intake reads and checks it."""
    expected_revision: int | None = None


class Withdraw(NamedTuple):
    trader_id: UUID
    order_id: str
    expected_revision: int | None = None


class Move(NamedTuple):
    """In a later round: amend an order to terms that follow from its standing ones and its limits."""

    trader_id: UUID
    order_id: str
    work_out: Callable[[Auction, Limits, StoredTerms], StoredTerms]
    expected_revision: int | None = None


Instruction = Place | Withdraw | Move


@dataclass(frozen=True)
class Submission:
    """Instructions for one auction, which take effect in order. Only an operator's can be for several traders."""

    caller: Caller
    auction_id: UUID
    instructions: Sequence[Instruction]
    dry_run: bool = False
    refused_already: bool = False
    """It is a dry run of the sound rows of a faulty file, to bring the rest of its faults to light."""

    @property
    def trader_ids(self) -> list[UUID]:
        return list(dict.fromkeys(instruction.trader_id for instruction in self.instructions))

    @property
    def operator(self) -> str | None:
        """The signature of the operator who acts for the traders, if one does."""
        return self.caller.signature if self.caller.is_staff else None


def trader_acted_for(caller: Caller, named: UUID | None) -> UUID:
    """A trader acts for itself, and an operator for the trader that it names."""
    if caller.trader_id and named in (None, caller.trader_id):
        return caller.trader_id
    if caller.role == "operator" and named:
        return named
    detail = Phrase("A trader sends its own orders. An operator must name the trader.")
    raise Forbidden("forbidden", detail, "trader_id")


class Accepted(NamedTuple):
    order: StoredOrder
    changed: bool
    """False when the order already stood so, as after a retry."""


Outcome = Accepted | Fault
"""One instruction's. If any of a submission's is a fault, none of them took effect."""


def is_refused(outcomes: Sequence[Outcome]) -> bool:
    return any(isinstance(outcome, Fault) for outcome in outcomes)
