"""What a graded market refuses as an order arrives, so that every book it has accepted can be cleared."""

from decimal import Decimal

from marketday.clearing.faults import Fault
from marketday.clearing.graded.model import (
    BOOK_PRICINGS,
    VICKREY_PRICINGS,
    GradedRequirement,
    GradedRules,
    GradedTerms,
    GradedWaste,
)
from marketday.clearing.graded.requirements import meets, size_of
from marketday.clearing.result import ZERO
from marketday.clearing.values import MAX_DIGITS
from marketday.languages.numerals import grouped
from marketday.languages.phrase import Phrase

# The solver counts in floats. Within these limits a full book's welfare is a whole number well under 2**53.
MOST_TICKS = 10**7
MOST_STEPS = 10**6
MOST_MONEY_UNITS = 10**10
MOST_MONEY_UNITS_WITH_WASTE = 10**9
PENALTY_PARTS_OF_TICK = 100
# An ask's cutting plan has a column for each piece and each length that pieces add up to: at most its size over their
# common divisor. That divisor depends on the other orders, so only the size can be bounded as an order arrives.
LARGEST_CUT_SIZE = 3_000


def most_orders(rules: GradedRules) -> int:
    if rules.offcuts:
        return 12 if rules.pricing in VICKREY_PRICINGS else 30
    return 300 if rules.pricing in VICKREY_PRICINGS else 2_000


def check_terms(rules: GradedRules, terms: GradedTerms) -> None:
    rules.check_price(terms.price, "price")
    rules.check_quantity(terms.quantity, "quantity")
    _check_side(terms)
    for name, value in (terms.attributes or {}).items():
        rules.check_attribute(name, "attributes", name)
        _check_value(rules, name, value, "attributes", name)
    for name, requirement in (terms.requires or {}).items():
        rules.check_attribute(name, "requires", name)
        _check_requirement(rules, name, requirement)
    if rules.waste:
        _check_size(rules, rules.waste, terms)
    if rules.pricing not in BOOK_PRICINGS:
        _check_magnitude(rules, terms)


def _check_side(terms: GradedTerms) -> None:
    if terms.side == "buy" and terms.attributes:
        detail = Phrase("Only an ask has attributes. Put what a bid needs under requires.")
        raise Fault("wrong_side", detail, "attributes")
    if terms.side == "sell" and terms.requires:
        raise Fault("wrong_side", Phrase("Only a bid has requirements. Describe an ask under attributes."), "requires")
    if terms.side == "sell" and terms.indivisible:
        raise Fault("wrong_side", Phrase("Only a bid can be indivisible. Leave this out."), "indivisible")


def _check_value(rules: GradedRules, name: str, value: str, *place: str) -> None:
    if labels := rules.labels_of(name):
        if value not in labels:
            detail = Phrase(
                "{value} is not a label of {name}. Use one of: {choices}.",
                value=repr(value),
                name=name,
                choices=", ".join(labels),
            )
            raise Fault("unknown_label", detail, *place)
    elif rules.attributes:
        _check_number(rules, name, value, *place)


def _check_number(rules: GradedRules, name: str, value: str, *place: str) -> None:
    if isinstance(rules.level(name, value), str):
        detail = Phrase(
            "{value} is not a number, and this market ranks no labels for {name}. "
            "Give a number such as 62.5, with at most {count} digits on each side of the point.",
            value=repr(value),
            name=name,
            count=MAX_DIGITS,
        )
        raise Fault("invalid_number", detail, *place)


def _check_requirement(rules: GradedRules, name: str, requirement: GradedRequirement) -> None:
    comparisons = requirement.comparisons()
    if not comparisons:
        raise Fault("empty_requirement", Phrase("Give equals, differs, at_least or at_most."), "requires", name)
    for comparison, value in comparisons:
        _check_value(rules, name, value, "requires", name, comparison)
        if comparison in ("at_least", "at_most"):
            if rules.is_unordered(name):
                detail = Phrase(
                    "The labels of {name} have no order, so none is more than another. Use equals or differs.",
                    name=name,
                )
                raise Fault("labels_unordered", detail, "requires", name, comparison)
            _check_number(rules, name, value, "requires", name, comparison)

    # If anything meets a requirement, then one of the labels does or, in a closed range, one of its ends.
    closed = requirement.equals or (requirement.at_least and requirement.at_most)
    candidates = rules.labels_of(name) or ([value for _, value in comparisons] if closed else [])
    needs = frozenset((name, comparison, rules.level(name, value)) for comparison, value in comparisons)
    if candidates and not any(meets({name: rules.level(name, value)}, needs) for value in candidates):
        detail = Phrase("No {name} could meet all of these comparisons. Loosen one, or leave it out.", name=name)
        raise Fault("impossible_requirement", detail, "requires", name)


def _check_size(rules: GradedRules, waste: GradedWaste, terms: GradedTerms) -> None:
    name = waste.attribute
    place = ("attributes", name) if terms.side == "sell" else ("requires", name, "at_least")
    if (stated := terms.stated_size(waste)) is None:
        if terms.side == "sell":
            detail = Phrase("This market counts waste by {name}, so every ask must state it.", name=name)
            raise Fault("missing_field", detail, *place)
        return
    _check_number(rules, name, stated, *place)
    size = Decimal(rules.level(name, stated))
    if waste.offcuts and (size % 1 or not 1 <= size <= LARGEST_CUT_SIZE):
        detail = Phrase(
            "This market cuts by {name}, so give a whole number from 1 to {most}.",
            name=name,
            most=grouped(LARGEST_CUT_SIZE),
        )
        raise Fault("size_out_of_range", detail, *place)
    if size < 0 or waste.penalty * size > MOST_TICKS * rules.price_tick:
        detail = Phrase(
            "{number} is below 0, or too large for this market's waste penalty. Check it and its unit.", number=stated
        )
        raise Fault("size_out_of_range", detail, *place)
    if waste.penalty * size % (finest := rules.price_tick / PENALTY_PARTS_OF_TICK):
        detail = Phrase(
            "{number} times the waste penalty of {penalty} is not a multiple of {finest}. Give a rounder number.",
            number=stated,
            penalty=waste.penalty,
            finest=finest,
        )
        raise Fault("size_too_fine", detail, *place)


def _check_magnitude(rules: GradedRules, terms: GradedTerms) -> None:
    if terms.price > (highest := MOST_TICKS * rules.price_tick):
        detail = Phrase(
            "{price} is more than this market can clear exactly. Give {highest} or less.",
            price=terms.price,
            highest=highest,
        )
        raise Fault("price_too_large", detail, "price")
    penalty = rules.waste.penalty * (size_of(rules, terms) or ZERO) if rules.waste and rules.offcuts else ZERO
    money_units = MOST_MONEY_UNITS_WITH_WASTE if rules.waste else MOST_MONEY_UNITS
    most_steps = min(MOST_STEPS, int(money_units * rules.price_tick // max(terms.price + penalty, rules.price_tick)))
    if terms.quantity > (most := most_steps * rules.quantity_step):
        detail = Phrase("At this price, one order can be for at most {most}. Split it into smaller orders.", most=most)
        raise Fault("quantity_too_large", detail, "quantity")
