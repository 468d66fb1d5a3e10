"""What an experiment must provide, and the field types that scenarios share."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping, Sequence
from random import Random
from typing import Annotated, Any, ClassVar, Generic, Self, TypeVar

from pydantic import AfterValidator, BeforeValidator, Field, model_validator
from pydantic_core import PydanticCustomError

from marketday.clearing import engine
from marketday.clearing.book import AnyBook
from marketday.clearing.result import Result
from marketday.clearing.values import Model, NonNegative, Positive, read_number
from marketday.simulation.experiments.report import Report

CaseT = TypeVar("CaseT", bound=Hashable)
ItemT = TypeVar("ItemT")

Measures = Mapping[str, float]
Whole = Annotated[int, BeforeValidator(read_number)]
"""Like any other number, it may be written 5, 5.0 or "5"."""
Draws = Annotated[Whole, Field(ge=1)]
Count = Annotated[Whole, Field(ge=1, le=300)]
Price = Annotated[Positive, Field(le=10_000)]


def _distinct(items: tuple[Any, ...]) -> tuple[Any, ...]:
    if len(set(items)) < len(items):
        raise PydanticCustomError("repeated_value", "This list holds a value twice. Keep one.")
    return items


Several = Annotated[tuple[ItemT, ...], Field(min_length=1, max_length=10), AfterValidator(_distinct)]


class Range(Model):
    """Draws are uniform from `low` to `high`."""

    low: Annotated[NonNegative, Field(le=10_000)]
    high: Annotated[NonNegative, Field(le=10_000)]

    @classmethod
    def of(cls, low: float, high: float) -> Self:
        return cls.model_validate({"low": low, "high": high})

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.low > self.high:
            raise PydanticCustomError("empty_range", "Its low is above its high. Swap them.")
        return self

    def draw(self, rng: Random) -> float:
        return rng.uniform(float(self.low), float(self.high))

    def draw_quantity(self, rng: Random) -> int:
        """A whole number, and at least 1."""
        return max(1, rng.randint(round(self.low), round(self.high)))


class Scenario(Model, ABC, Generic[CaseT]):
    """An experiment with its settings. The defaults are the built-in scenario."""

    name: ClassVar[str]

    seed: Annotated[Whole, Field(ge=0)] = 1
    draws: Draws
    """How many random markets each case is averaged over."""

    @abstractmethod
    def cases(self) -> Sequence[CaseT]: ...

    @abstractmethod
    def measure(self, case: CaseT, rng: Random) -> Measures:
        """Run one draw. Every case gets the same `rng` for it, so that they differ by their rules and not by luck."""

    @abstractmethod
    def report(self, means: Mapping[CaseT, Measures]) -> Report: ...


def in_cents(price: float) -> str:
    return f"{max(price, 0):.2f}"


def clear_orders(rules: Mapping[str, Any], orders: list[dict[str, Any]], **fields: Any) -> tuple[AnyBook, Result]:
    book = engine.read_book({"rules": dict(rules), "orders": orders, **fields})
    return book, engine.clear(book)


def ratio(part: float, whole: float) -> float | None:
    return part / whole if whole else None


def percent(part: float, whole: float) -> float | None:
    return ratio(100 * part, whole)
