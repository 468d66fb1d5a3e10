"""The commodities that a sheet of orders may name, and which of them a cell means."""

import re
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Collection, Sequence
from difflib import get_close_matches
from typing import ClassVar, NamedTuple

from marketday.clearing import engine
from marketday.clearing.book import MAX_COMMODITIES, Rules
from marketday.clearing.capabilities import SeveralCommodities
from marketday.clearing.faults import Fault
from marketday.languages.phrase import Phrase
from marketday.sheets.cells.words import name_key, without_accents, words_of
from marketday.sheets.faults_and_notes import Note, listed, quoted

_ENDING = re.compile(r"(?<=...)[eioy]*s?$")
_MOST_SUGGESTED = 3
_MOST_SEARCHES = 50
"""For the nearest names. Each compares a cell with every commodity."""


class SheetCommodity(NamedTuple):
    id: str
    name: str
    unit: str | None
    rules: Rules


class Assortment(ABC):
    may_be_several: ClassVar[bool] = True
    is_known_sale: ClassVar[bool] = False
    """Whether it is known, before the sheet is read, that each row must name its commodity."""

    def __init__(self, rules: Rules, commodities: Sequence[SheetCommodity], *, are_named: bool) -> None:
        self.rules = rules
        """Those of the whole market."""
        self.commodities = {each.id: each for each in commodities}
        self.are_named = are_named
        """Whether an order's terms name its commodity."""

    @abstractmethod
    def find(self, text: str) -> SheetCommodity: ...

    def unnamed(self) -> SheetCommodity | None:
        """That of a row which names none, if there is no doubt of it."""
        return next(iter(self.commodities.values()), None) if len(self.commodities) == 1 else None

    def distinct_rules(self) -> list[Rules]:
        return list({id(each.rules): each.rules for each in self.commodities.values()}.values()) or [self.rules]

    def notes(self) -> list[Note]:
        return []


class Sale(Assortment):
    """A market of several. `resting` has the names and ids of those that are not in this auction."""

    is_known_sale = True

    def __init__(
        self, rules: Rules, commodities: Sequence[SheetCommodity], resting: Collection[str] = (), *, are_named: bool
    ) -> None:
        super().__init__(rules, commodities, are_named=are_named)
        self._resting = set(map(name_key, resting))
        self._by_key = {name_key(each.id): each for each in commodities}
        self._by_key |= {name_key(each.name): each for each in commodities}
        alike = Counter(_loose_key(each.name) for each in commodities)
        self._by_loose_key = {_loose_key(each.name): each for each in commodities if alike[_loose_key(each.name)] == 1}
        self._nearest: dict[str, str] = {}

    def unnamed(self) -> None:
        return None

    def find(self, text: str) -> SheetCommodity:
        if found := self._by_key.get(name_key(text)):
            return found
        if name_key(text) in self._resting:
            detail = Phrase("{name} is not on sale in this auction. Take it out.", name=quoted(text))
            raise Fault("commodity_not_on_sale", detail)
        if found := self._by_loose_key.get(_loose_key(text)):
            return found
        if text not in self._nearest and len(self._nearest) < _MOST_SEARCHES:
            self._nearest[text] = listed(map(quoted, self._nearest_to(text[:100])))
        if names := self._nearest.get(text):
            detail = Phrase("This market has no product {name}. The nearest: {names}.", name=quoted(text), names=names)
        else:
            detail = Phrase("This market has no product {name}. Check its spelling.", name=quoted(text))
        raise Fault("unknown_commodity", detail)

    def _nearest_to(self, text: str) -> list[str]:
        """Those with all its words, or else those spelt much like it, or else the least unlike."""
        names = {_loose_key(each.name): each.name for each in self.commodities.values()}
        longer = [key for key in names if _stems(text) and _stems(text) <= _stems(key)]
        close = get_close_matches(_loose_key(text), names, _MOST_SUGGESTED)
        nearest = longer or close or get_close_matches(_loose_key(text), names, _MOST_SUGGESTED, cutoff=0)
        return [names[key] for key in nearest[:_MOST_SUGGESTED]]


class OneCommodity(Assortment):
    """A market of one. People have their own names for it, such as "Roma tomato" for "Tomatoes"."""

    may_be_several = False

    def __init__(self, rules: Rules, only: SheetCommodity, varieties: Collection[str] = (), *, are_named: bool) -> None:
        super().__init__(rules, [only], are_named=are_named)
        self._only = only
        self._keys = {name_key(only.id), name_key(only.name)}
        self._known = [_stems(name) for name in (only.name, *varieties)]
        self._assumed: dict[str, None] = {}

    def find(self, text: str) -> SheetCommodity:
        if name_key(text) not in self._keys:
            stems = _stems(text)
            if not any(stems and known and (stems <= known or known <= stems) for known in self._known):
                detail = Phrase(
                    "This market trades only {product}, but this says {text}. "
                    "Take the row out or, if that is what it means, write {product}.",
                    product=quoted(self._only.name),
                    text=quoted(text),
                )
                raise Fault("unknown_commodity", detail)
            self._assumed[text] = None
        return self._only

    def notes(self) -> list[Note]:
        names = listed(map(quoted, self._assumed))
        said = Phrase("These were taken to be this market's product: {names}.", names=names)
        return [Note("commodity_assumed", said, names)] if names else []


class FoundInSheet(Assortment):
    """With no market, each name is a commodity, and its first spelling is its id."""

    def __init__(self, rules: Rules, varieties: Collection[str] = ()) -> None:
        super().__init__(rules, [], are_named=False)
        self._varieties = set(map(name_key, varieties))
        self._by_key: dict[str, SheetCommodity] = {}

    def unnamed(self) -> SheetCommodity | None:
        return super().unnamed() if self.commodities else SheetCommodity("", "", None, self.rules)

    def find(self, text: str) -> SheetCommodity:
        key = "" if name_key(text) in self._varieties else name_key(text)
        if key not in self._by_key:
            if self._by_key and not engine.capability(self.rules, SeveralCommodities):
                detail = Phrase(
                    "A {format} market trades one product, under the market's rules.", format=self.rules.format
                )
                raise Fault("one_commodity_only", detail)
            if len(self._by_key) == MAX_COMMODITIES:
                detail = Phrase("A market has at most {count} products.", count=MAX_COMMODITIES)
                raise Fault("too_many_commodities", detail)
            self._by_key[key] = self.commodities[text] = SheetCommodity(text, text, None, self.rules)
            self.are_named = len(self.commodities) > 1
        return self._by_key[key]

    def notes(self) -> list[Note]:
        names = listed(map(quoted, self.commodities), 30)
        said = Phrase("These were read as different products: {names}.", names=names)
        return [Note("commodities_found", said, names)] if self.are_named else []


def unnamed_fault() -> Fault:
    return Fault("missing_field", Phrase("Name the product on every row."))


def _loose_key(name: str) -> str:
    """The same for "Calabacín, verde" and "calabacin verde", but not for "Class A" and "Class A+"."""
    return name_key(without_accents(name).replace(",", " "))


def _stems(name: str) -> frozenset[str]:
    """The same for "Tomato", "Tomatoes" and "Tomates", but not for "Peas" and "Pears"."""
    return frozenset(_ENDING.sub("", word) for word in words_of(name.lower()))
