"""The commodities that a market sells together. A market of one is the plain case."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Annotated, Any

from pydantic import BeforeValidator, StrictBool, TypeAdapter
from pydantic_core import to_json

from marketday.clearing import engine
from marketday.clearing.book import Rules, Terms
from marketday.clearing.capabilities import EitherOr, SeveralCommodities
from marketday.clearing.faults import Fault
from marketday.clearing.values import Figure, Model, Name
from marketday.exchange.foundation.money import TaxRate
from marketday.exchange.foundation.views import PathId, View, unless_null
from marketday.exchange.state.terms_of_sale import CommodityDelivery
from marketday.languages.phrase import Phrase

MAIN = "main"
"""The id of the commodity of a market that was made with `commodity` and `unit`."""


class CommodityTerms(Model):
    name: Name
    """Contracts show it alone, so make it whole: "Tomatoes, large"."""
    unit: Name
    group: Name | None = None
    """A heading under which pages list it, such as "Tomatoes"."""
    rules: dict[str, Any] = {}  # noqa: RUF012 (pydantic copies it)
    """Any of the market's rules but `format`, to be used in their place for this commodity."""
    active: StrictBool = True
    """False rests it out of season."""
    tax_rate: TaxRate | None = None
    """The share that papers add to its price, under operator settlement."""
    delivery: CommodityDelivery | None = None


class NewCommodity(CommodityTerms):
    id: PathId


class Commodity(View):
    id: str
    name: str
    unit: str
    group: str | None
    rules: dict[str, Any]
    """Those in which it differs from its market."""
    active: bool
    tax_rate: Figure | None = unless_null()
    delivery: CommodityDelivery | None = unless_null()


@lru_cache(maxsize=256)
def _read_once(stored: bytes) -> list[Commodity]:
    return _LIST.validate_json(stored)


_LIST = TypeAdapter(list[Commodity])
Commodities = Annotated[list[Commodity], BeforeValidator(lambda stored: _read_once(to_json(stored)))]
"""Every batch of orders reads its market's, and every open stream holds them, so equal lists share their items."""


class CommodityRules(Mapping[str, Rules]):
    """The rules of each commodity of one auction, by id. Each is worked out when it is first needed."""

    def __init__(self, rules: Rules, commodities: Sequence[Commodity]) -> None:
        self.shared = rules
        self._overrides = {commodity.id: commodity.rules for commodity in commodities}
        self._units = {commodity.id: commodity.unit for commodity in commodities}
        self._known: dict[str, Rules] = {}
        first = commodities[0]
        is_plain = len(commodities) == 1 and first.id == MAIN and not first.rules
        self.are_named = not is_plain and isinstance(engine.format_of(rules), SeveralCommodities)
        """Whether orders, books and results name their commodities. If not, there is only one."""
        self._unnamed = MAIN if self.are_named else first.id

    def __getitem__(self, commodity_id: str) -> Rules:
        if not (overrides := self._overrides[commodity_id]):
            return self.shared
        if commodity_id not in self._known:
            self._known[commodity_id] = engine.commodity_rules(self.shared, overrides)
        return self._known[commodity_id]

    def __contains__(self, commodity_id: object) -> bool:
        return commodity_id in self._overrides

    def __iter__(self) -> Iterator[str]:
        return iter(self._overrides)

    def __len__(self) -> int:
        return len(self._overrides)

    def distinct(self) -> list[Rules]:
        """The rules that are in use, each once."""
        by_overrides = {repr(overrides): commodity_id for commodity_id, overrides in self._overrides.items()}
        return [self[commodity_id] for commodity_id in by_overrides.values()]

    def id_of(self, named: str | None) -> str:
        """An order that was placed while its market had one commodity names none, and may outlast that time."""
        return named or self._unnamed

    def read_terms(self, data: object) -> Terms:
        if self.are_named:
            terms = engine.read_terms(self.shared, data, self)
            self._check_units(terms)
            return terms
        if isinstance(data, dict) and data.get("commodity") == self._unnamed:
            data = {name: value for name, value in data.items() if name != "commodity"}
        elif isinstance(data, Terms) and data.commodity == self._unnamed:
            data = data.model_copy(update={"commodity": None})
        return engine.read_terms(self.shared, data)

    def _check_units(self, terms: Terms) -> None:
        """An either-or order has one quantity, which must mean the same in each of its commodities."""
        if either_or := engine.capability(self.shared, EitherOr):
            first, *others = (self._units[self.id_of(option.commodity)] for option in either_or.options(terms))
            for index, unit in enumerate(others):
                if unit.casefold() != first.casefold():
                    detail = Phrase(
                        "This product is sold by another unit. Choose one that is sold by the {unit}.", unit=first
                    )
                    raise Fault("units_differ", detail, "alternatives", index, "commodity")

    def as_in_this_auction(self, stored: dict[str, Any]) -> dict[str, Any]:
        """Stored terms, which may come from an earlier auction, naming their commodity only if this one's orders do."""
        if self.are_named == ("commodity" in stored):
            return stored
        if self.are_named:
            return stored | {"commodity": MAIN}
        return {name: value for name, value in stored.items() if name != "commodity"}

    def book_fields(self) -> dict[str, Any]:
        rules = {"rules": self.shared.model_dump(mode="json")}
        named = [{"id": commodity_id, "rules": overrides} for commodity_id, overrides in self._overrides.items()]
        return rules | {"commodities": named} if self.are_named else rules
