"""Whether an ask's attributes meet a bid's requirements."""

import operator
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from marketday.clearing.graded.model import GradedRules, GradedTerms, Level

Needs = frozenset[tuple[str, str, Level]]
"""Each is an attribute, a comparison, and the level to compare with."""

_COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "equals": operator.eq,
    "differs": operator.ne,
    "at_least": lambda level, least: isinstance(level, Decimal) and level >= least,
    "at_most": lambda level, most: isinstance(level, Decimal) and level <= most,
}


def needs_of(rules: GradedRules, bid: GradedTerms) -> Needs:
    return frozenset(
        (name, comparison, rules.level(name, value))
        for name, requirement in (bid.requires or {}).items()
        for comparison, value in requirement.comparisons()
    )


def levels_of(rules: GradedRules, ask: GradedTerms) -> dict[str, Level]:
    return {name: rules.level(name, value) for name, value in (ask.attributes or {}).items()}


def meets(levels: dict[str, Level], needs: Needs) -> bool:
    return all(name in levels and _COMPARISONS[comparison](levels[name], level) for name, comparison, level in needs)


def size_of(rules: GradedRules, terms: GradedTerms) -> Decimal | None:
    """An ask's size, or the least that a bid needs, in a market that counts waste."""
    if rules.waste is None or (size := terms.stated_size(rules.waste)) is None:
        return None
    return Decimal(rules.level(rules.waste.attribute, size))
