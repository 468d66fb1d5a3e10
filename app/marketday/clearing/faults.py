"""The ways in which reading or clearing a book can fail."""

from collections.abc import Sequence
from typing import Self

from pydantic_core import PydanticCustomError

from marketday.languages.phrase import Phrase


class Fault(Exception):
    """Input that is refused: a stable code, a sentence to act on, and the field at fault.

    A `detail` that the server can send is a `Phrase`, so that it is sent in the caller's language.
    """

    def __init__(self, code: str, detail: str, *place: str | int) -> None:
        super().__init__(code, detail, *place)
        self.code = code
        self.detail = detail
        self.place = place
        self.facts: dict[str, str] = {}

    @property
    def field(self) -> str | None:
        """The place as a path, such as `orders[3].price`."""
        steps = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in self.place)
        return "".join(steps).removeprefix(".") or None

    def within(self, *place: str | int) -> Self:
        """The same fault, seen from the document that holds the faulty part at `place`."""
        return type(self)(self.code, self.detail, *place, *self.place).with_facts(**self.facts)

    def with_facts(self, **facts: str) -> Self:
        """Add the figures that the sentence holds, for a program or a page in another language."""
        self.facts = facts
        return self

    def __str__(self) -> str:
        return str(placed_detail(self))


def placed_detail(fault: Fault) -> str:
    """The field and the detail, as one phrase."""
    return Phrase("{field}: {detail}", field=fault.field, detail=fault.detail) if fault.field else fault.detail


def invalid(code: str, detail: Phrase) -> PydanticCustomError:
    """For a validator to raise. Pydantic adds the place, and `reading.first_fault` makes a `Fault` of it."""
    return PydanticCustomError(code, "{detail}", {"detail": detail})


class ClearingFailed(Exception):
    """A valid book gave no result that may be published.

    The message goes to the operator and the log, so it must not hold any order's content.
    """

    commodities: tuple[str, ...] = ()
    """The commodity that failed, or all that are linked with it. Empty for a book without `commodities`."""


class OutOfTime(ClearingFailed):
    """A solver did not prove its answer in the time that it was given."""


class VerificationFailed(ClearingFailed):
    """The verifier rejected a result. `findings` may quote orders, and so stay out of the message."""

    def __init__(self, findings: Sequence[str]) -> None:
        super().__init__(findings)
        self.findings = list(findings)

    def __str__(self) -> str:
        return Phrase("The result failed verification, so it was not published.")
