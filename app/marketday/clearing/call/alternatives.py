"""What an either-or order must keep to."""

from collections.abc import Sequence

from marketday.clearing.call.model import CallRules, CallTerms
from marketday.clearing.faults import Fault
from marketday.languages.phrase import Phrase

_SHARED_RULES = ("price_tick", "quantity_step", "k")


def check_alternatives(rules: Sequence[CallRules], terms: CallTerms) -> None:
    """`rules` are those of the order's own commodity, and then of each alternative."""
    own, *others = rules
    _check_uniform(own, terms.commodity, "alternatives")
    named = {terms.commodity}
    for index, (alternative, its_rules) in enumerate(zip(terms.alternatives, others, strict=True)):
        commodity, place = alternative.commodity, ("alternatives", index)
        if commodity in named:
            detail = Phrase("This order names {id} twice. Give each commodity once.", id=repr(commodity))
            raise Fault("repeated_commodity", detail, *place, "commodity")
        named.add(commodity)
        _check_uniform(its_rules, commodity, *place, "commodity")
        for name in _SHARED_RULES:
            if getattr(its_rules, name) != getattr(own, name):
                detail = Phrase(
                    "{id} cannot be an alternative to {own}, as they differ in the rule {rule}. Send two orders.",
                    id=repr(commodity),
                    own=repr(terms.commodity),
                    rule=name,
                )
                raise Fault("unlike_commodities", detail, *place, "commodity")
        its_rules.check_price(alternative.price, *place, "price")


def _check_uniform(rules: CallRules, commodity: str | None, *place: str | int) -> None:
    if rules.pricing != "uniform":
        detail = Phrase(
            "Alternatives need uniform pricing, and {id} has {pricing} pricing. Send an order without them.",
            id=repr(commodity),
            pricing=rules.pricing,
        )
        raise Fault("needs_uniform_pricing", detail, *place)
