"""Currencies and units, wherever a sheet states them. They are checked against the market's, and never converted."""

import re
from collections.abc import Sequence
from typing import Literal

from marketday.clearing.faults import Fault
from marketday.languages.phrase import Phrase, joined
from marketday.sheets.cells.words import words_of
from marketday.sheets.faults_and_notes import quoted
from marketday.sheets.source import Measures

Dimension = Literal["price", "money", "quantity"]
"""Currency for each unit, currency, or units."""

_SIGNS = {
    "eur": "€ euro euros",
    "gbp": "£ sterling",
    "usd": "$ us$ dollar dollars dolares",
    **{
        code: f"$ {prefix}$ dollar dollars"
        for code, prefix in (("cad", "c"), ("aud", "a"), ("nzd", "nz"), ("sgd", "s"))
    },
    **dict.fromkeys(("mxn", "ars", "clp", "cop", "uyu"), "$ peso pesos"),
    **dict.fromkeys(("sek", "nok", "dkk", "isk"), "kr"),
    **{"jpy": "¥ yen 円", "cny": "¥ yuan rmb 元", "inr": "₹ rs", "krw": "₩", "try": "₺ tl", "rub": "₽", "ils": "₪"},
    **{"ngn": "₦", "php": "₱", "thb": "฿", "vnd": "₫", "uah": "₴", "brl": "r$", "zar": "r", "kes": "ksh", "chf": "fr"},
    **{"pln": "zł", "czk": "kc", "huf": "ft", "ron": "lei", "mad": "dh", "egp": "£", "pen": "soles", "ghs": "cedis"},
}
_CURRENCIES = {code: {code, *signs.split()} for code, signs in _SIGNS.items()}
_ANY_CURRENCY = set().union(*_CURRENCIES.values())

_MEASURE_NAMES = (
    "kg kgs kilo kilogram kilogramme kilogramo",
    "g gr gram gramme gramo",
    "t tonne mt tonelada tm",
    "ton",  # A ton need not be a tonne.
    "lb lbs pound libra",
    "oz ounce",
    "cwt hundredweight",
    "q quintal quintale",
    "l litre liter litro ltr",
    "hl hectolitre",
    "bu bushel",
)
_WEIGHTS_AND_VOLUMES = {name for names in _MEASURE_NAMES for name in names.split()}
_UNIT_NAMES = (
    *_MEASURE_NAMES,
    "crate caja",
    "box boxe caja",
    "pallet pale palet",
    "dozen doz docena",
    "bag sack saco",
    "piece pc pcs pieza",
    "bunch bunche manojo",
    *("tray", "case", "bin", "carton", "punnet", "bale", "stem", "head", "m3"),
)
_UNITS = [set(names.split()) for names in _UNIT_NAMES]
_ANY_UNIT = set().union(*_UNITS)
_PACKS = {"jar", "bottle", "flat", "pot", "pack", "net", "basket", "bandeja", "tarro", "botella", "malla", "cesta"}
"""These are taken for units only in a list of commodities."""
_PER = ("/", "per", "por")
_FILLERS = {"in", "en", "optional", "required", "opcional", "obligatorio"}
_WHATEVER_UNIT = (("unit",), ("each",), ("ea",), ("unidad",), ("unidade",), ("ud",), ("uds",), ())
_SCALE = r"thousands?|millions?|hundreds?|miles|millones|cents?|centimos?|centavos?|pence"
_SCALE_WORD = re.compile(rf"{_SCALE}|k|m|mil|c|ct|p|x?[0-9]*00s?|%")
_SCALE_IN_TITLE = re.compile(rf"\b(?:in|en) (?:{_SCALE}|000s?)\b|\bx ?1 ?000\b|[€$£] 000s?\b")


class UnitCheck:
    """Where the market's currency or unit is unknown, the first that the sheet states stands in for it."""

    def __init__(self, measures: Measures) -> None:
        self._measures = measures
        self._currency, self._unit = measures.currency, measures.unit
        self._passed: set[tuple[str, str]] = set()
        self._commodity: str | None = None
        self._sold: str | None = None
        self._set_aside: dict[str | None, tuple[str | None, set[tuple[str, str]]]] = {}

    def turn_to(self, commodity: str, unit: str | None) -> None:
        """From now on, check what is said of the commodity of this name. The currency stays the whole sheet's."""
        self._set_aside[self._commodity] = (self._unit, self._passed)
        self._commodity, self._sold = commodity, unit
        self._unit, self._passed = self._set_aside.get(commodity) or (unit or self._set_aside[None][0], set())

    def check_named_unit(self, text: str) -> None:
        """For a column of units. In a sale, "each" is a unit of its own, and no word for a kilo."""
        parts, ours = tuple(_unit_parts(words_of(text))), _unit_parts(words_of(self._sold or ""))
        if parts and parts in _WHATEVER_UNIT and len(ours) == 1 and ours[0] in _WEIGHTS_AND_VOLUMES:
            raise self._mismatch(text, "quantity")
        self.check(text, "price")

    def begins_with_unit(self, words: Sequence[str]) -> bool:
        """Whether the rest of a heading, as in "price per kg", is about units and not about something else."""
        ours = words_of(f"{self._currency or ''} {self._unit or ''}")
        first = _singular(words[0])
        known = words[0] in _ANY_CURRENCY or first in _ANY_UNIT or first in map(_singular, ours)
        return known or words[0] in (*_PER, "in", "en") or bool(_SCALE_WORD.fullmatch(words[0]))

    def mentions_unit(self, text: str) -> bool:
        """Whether what stands beside a number is meant as its unit, rightly or not."""
        return any(self.begins_with_unit([word]) or (_singular(word),) in _WHATEVER_UNIT for word in words_of(text))

    def check(self, stated: str, dimension: Dimension, *, in_heading: bool = False) -> None:
        if (stated, dimension) in self._passed:
            return
        words = [word for word in words_of(stated) if word not in _FILLERS]
        if words[1:2] == ["$"] and f"{words[0]}$" in _ANY_CURRENCY:
            words[:2] = [f"{words[0]}$"]
        if dimension != "quantity":
            while words and self._is_currency(words[0]) and not self._is_unit(words):
                self._check_currency(words.pop(0), stated)
        has_per = bool(words) and words[0] in _PER and not self._is_unit(words)
        if (dimension == "money" and words) or (dimension == "quantity" and has_per):
            raise self._mismatch(stated, dimension)
        words = words[has_per:]
        if tuple(map(_singular, words)) not in _WHATEVER_UNIT and not self._is_unit(words):
            parts = _unit_parts(words)
            is_meant_as_unit = parts[-1] in _ANY_UNIT or has_per or (in_heading and dimension == "quantity")
            if self._unit or not is_meant_as_unit or (not has_per and any(map(_SCALE_WORD.fullmatch, parts))):
                raise self._mismatch(stated, dimension)
            self._unit = " ".join(words)
        self._passed.add((stated, dimension))

    def check_title(self, title: str) -> None:
        """Refuse a title such as "Prices in USD per tonne", if that is not how the market counts."""
        if (title, "title") in self._passed:
            return
        words = words_of(title)
        if _SCALE_IN_TITLE.search(" ".join(words)):
            raise self._mismatch(title, "price")
        for sign in re.findall(r"\b[A-Z]{3}\b|[€£$¥]|\b(?i:euros|dollars)\b", title):
            if sign.lower() in _ANY_CURRENCY and self._currency:
                self._check_currency(sign.lower(), title)
        if self._unit and len(words) == 1 and _singular(words[0]) in _ANY_UNIT:
            self.check(title, "quantity")
        ours = [_singular(word) for word in words_of(self._unit or "")]
        for index, word in enumerate(words):
            if word in (*_PER, "in", "en", "unit", "units", "unidad") and ours:
                after = [_singular(word) for word in words[index + 1 : index + 3]]
                unit = after[: 2 if after and after[0].isdigit() else 1]
                named = bool(unit) and unit[-1] in _ANY_UNIT
                if named and not self._is_unit(unit) and after[: len(ours)] != ours[:2]:
                    raise self._mismatch(title, "price")
        if self._unit:
            self._passed.add((title, "title"))

    def _is_currency(self, word: str) -> bool:
        return word in _ANY_CURRENCY or word == (self._currency or "").lower()

    def _check_currency(self, word: str, stated: str) -> None:
        ours = (self._currency or word).lower()
        if word in _CURRENCIES.get(ours, {ours}) or ours in _CURRENCIES.get(word, ()):
            self._currency = self._currency or word.upper()
        else:
            if self._measures.currency:
                detail = Phrase(
                    "This market trades in {currency}, but this says {text}. Convert the figures, and say so.",
                    currency=self._currency,
                    text=quoted(stated),
                )
            else:
                detail = Phrase(
                    "The rest of the sheet is in {currency}, but this says {text}. Convert the figures, and say so.",
                    currency=self._currency,
                    text=quoted(stated),
                )
            raise Fault("wrong_currency", detail)

    def _is_unit(self, words: Sequence[str]) -> bool:
        ours, theirs = (_unit_parts(parts) for parts in (words_of(self._unit or ""), words))
        return len(ours) == len(theirs) > 0 and all(
            one == other or any(one in names and other in names for names in _UNITS)
            for one, other in zip(ours, theirs, strict=True)
        )

    def _mismatch(self, stated: str, dimension: Dimension) -> Fault:
        currency, unit = self._currency or Phrase("the currency itself"), self._unit or Phrase("unit")
        said = quoted(stated)
        match dimension, bool(self._measures.unit or self._sold):
            case "price" | "quantity", True if self._sold:
                detail = Phrase(
                    "{product} is sold by the {unit}, but the sheet says {text}.",
                    product=quoted(self._commodity),
                    unit=unit,
                    text=said,
                )
            case "price", True:
                detail = Phrase(
                    "This market counts prices in {currency} per {unit}, but this says {text}.",
                    currency=currency,
                    unit=unit,
                    text=said,
                )
            case "money", True:
                detail = Phrase("This market counts in {currency}, but this says {text}.", currency=currency, text=said)
            case "quantity", True:
                detail = Phrase("This market counts by the {unit}, but this says {text}.", unit=unit, text=said)
            case "price", False:
                detail = Phrase(
                    "This sheet is read as counting prices in {currency} per {unit}, but this says {text}.",
                    currency=currency,
                    unit=unit,
                    text=said,
                )
            case "money", False:
                detail = Phrase(
                    "This sheet is read as counting in {currency}, but this says {text}.", currency=currency, text=said
                )
            case _:
                detail = Phrase(
                    "This sheet is read as counting by the {unit}, but this says {text}.", unit=unit, text=said
                )
        advice = Phrase("Nothing is converted for you: correct the figures, or what is said of them.")
        return Fault("wrong_unit", joined([detail, advice]))


def is_a_unit(text: str) -> bool:
    """True of "kg" and "5 kg box", but not of "large" or "box grade"."""
    parts = [part for part in _unit_parts(words_of(text)) if not part.isdigit() and part not in (*_PER, "of", "de")]
    return bool(parts) and all(part in _ANY_UNIT or part in _PACKS or (part,) in _WHATEVER_UNIT for part in parts)


def _unit_parts(words: Sequence[str]) -> list[str]:
    """The same for "100kg" and "100 kgs"."""
    parts = (part for word in words if word not in _FILLERS for part in re.findall(r"^[0-9]+|.+", word))
    return [_singular(part) for part in parts]


def _singular(word: str) -> str:
    return word.removesuffix("s") if len(word) > 3 else word
