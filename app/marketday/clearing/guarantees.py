"""What each pricing rule promises. The pages, the API and the docs all read it from here."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from marketday.clearing.book import Rules

Setting = str | bool
Proviso = Literal["rounding", "one_clearing"]


@dataclass(frozen=True, kw_only=True)
class Guarantees:
    """True holds for every book. False means that some book breaks it, not that every book does."""

    honest_prices_best: bool
    """A trader with one order never gains by misstating its prices, whatever the others send."""
    no_trader_loses: bool
    """Nobody ends up worse off than their own limits, fees included."""
    operator_never_loses: bool
    """The operator never pays out more than it takes in."""
    efficient: bool
    """No other trades would give more welfare at the declared prices."""
    proviso: Proviso | None = None
    """`rounding`: they hold to a tick and a step on each trade. `one_clearing`: efficiency is of each by itself."""


def without_losses(*, honest_prices_best: bool, efficient: bool, proviso: Proviso | None = None) -> Guarantees:
    """The usual case: neither a trader nor the operator can lose."""
    return Guarantees(
        honest_prices_best=honest_prices_best,
        no_trader_loses=True,
        operator_never_loses=True,
        efficient=efficient,
        proviso=proviso,
    )


def in_common(several: Sequence[Guarantees]) -> Guarantees:
    """What holds for a book whose commodities are priced by several rules of one format."""
    return Guarantees(
        honest_prices_best=all(each.honest_prices_best for each in several),
        no_trader_loses=all(each.no_trader_loses for each in several),
        operator_never_loses=all(each.operator_never_loses for each in several),
        efficient=all(each.efficient for each in several),
        proviso=next((each.proviso for each in several if each.proviso), None),
    )


@dataclass(frozen=True)
class PricingRule:
    name: str
    settings: Mapping[str, Setting]
    """The rules that choose it."""
    guarantees: Guarantees
    when: Mapping[str, Setting] = field(default_factory=dict)
    """The other rules on which its guarantees depend, by dotted path. One that is left out counts as false."""

    def is_open_to(self, rules: Rules) -> bool:
        """Whether a market with these rules could change to it."""
        return _holds(self.when, rules)

    def is_chosen_by(self, rules: Rules) -> bool:
        return self.is_open_to(rules) and _holds(self.settings, rules)


def priced(pricing: str, guarantees: Guarantees, when: Mapping[str, Setting] | None = None) -> PricingRule:
    """A rule that the `pricing` field alone chooses."""
    return PricingRule(pricing, {"pricing": pricing}, guarantees, when or {})


def _holds(wanted: Mapping[str, Setting], rules: Rules) -> bool:
    return all(_setting(rules, path) == value for path, value in wanted.items())


def _setting(rules: Rules, path: str) -> object:
    part: object = rules
    for name in path.split("."):
        part = part and getattr(part, name)
    return part or False
