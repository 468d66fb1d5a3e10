"""What a blend market refuses: single orders as they arrive, and books whose parts do not fit together."""

from decimal import Decimal
from itertools import pairwise

from marketday.clearing.blend.model import MAX_STEPS, BlendBook, BlendLocation, BlendRules, BlendTerms
from marketday.clearing.faults import Fault
from marketday.languages.phrase import Phrase, joined

FINEST_SHARE = Decimal("0.0001")
FINEST_PART_OF_STEP = Decimal("0.000001")
LEAST_FACTOR, GREATEST_FACTOR = Decimal("0.1"), Decimal(10)

_FOREIGN_FIELDS = {"buy": ("composition", "description"), "sell": ("recipe", "lots")}


def check_terms(rules: BlendRules, terms: BlendTerms) -> None:
    for name in _FOREIGN_FIELDS[terms.side]:
        if getattr(terms, name) is not None:
            if terms.side == "buy":
                raise Fault("wrong_side", Phrase("An order to buy does not have this field. Leave it out."), name)
            raise Fault("wrong_side", Phrase("An order to sell does not have this field. Leave it out."), name)
    _check_points(rules, terms)
    _check_direction(terms)
    _check_location(rules, terms.location)
    if terms.side == "sell":
        _check_composition(rules, terms.composition)
    else:
        _check_recipe(rules, terms)
        _check_ratings(rules, terms)


def check_references(book: BlendBook) -> None:
    """Ratings and quotes must name orders of the book, on the right side."""
    lots = {order.id for order in book.orders if order.side == "sell"}
    bids = {order.id for order in book.orders if order.side == "buy"}
    for index, order in enumerate(book.orders):
        for lot in order.lots or ():
            if lot not in lots:
                raise _unknown_order(lot, "sell", "orders", index, "lots", lot)
    good_costs: set[Decimal] = set()  # Many quotes share a cost, and each cost is checked once.
    for index, quote in enumerate(book.freight):
        if quote.sell_order not in lots:
            raise _unknown_order(quote.sell_order, "sell", "freight", index, "sell_order")
        if quote.buy_order not in bids:
            raise _unknown_order(quote.buy_order, "buy", "freight", index, "buy_order")
        if quote.cost not in good_costs:
            book.rules.check_per_unit(quote.cost, "freight", index, "cost")
            good_costs.add(quote.cost)


def _unknown_order(order_id: str, side: str, *place: str | int) -> Fault:
    if side == "buy":
        detail = Phrase("No order to buy has the id {id}. Correct it, or leave this out.", id=repr(order_id))
    else:
        detail = Phrase("No order to sell has the id {id}. Correct it, or leave this out.", id=repr(order_id))
    return Fault("unknown_order", detail, *place)


def _check_points(rules: BlendRules, terms: BlendTerms) -> None:
    finest = rules.quantity_step * FINEST_PART_OF_STEP
    for index, point in enumerate(terms.schedule):
        rules.check_price(point.price, "schedule", index, "price")
        rules.check_size(point.price, "schedule", index, "price")
        if point.quantity % finest:
            detail = Phrase(
                "{quantity} is finer than a millionth of a step. Round it to {finest}.",
                quantity=point.quantity,
                finest=finest,
            )
            raise Fault("off_step", detail, "schedule", index, "quantity")
    place = ("schedule", len(terms.schedule) - 1, "quantity")
    if not terms.maximum:
        raise Fault("not_positive", Phrase("The last quantity is the order's maximum. Give more than 0."), *place)
    rules.check_quantity(terms.maximum, *place)
    rules.check_most_steps(terms.maximum, MAX_STEPS, *place)


def _check_direction(terms: BlendTerms) -> None:
    buying = terms.side == "buy"
    for index, (before, point) in enumerate(pairwise(terms.schedule), 1):
        if point.price >= before.price if buying else point.price <= before.price:
            if buying:
                detail = Phrase(
                    "A buyer's prices must fall from point to point. Give less than {price}.", price=before.price
                )
            else:
                detail = Phrase(
                    "A seller's prices must rise from point to point. Give more than {price}.", price=before.price
                )
            raise Fault("prices_out_of_order", detail, "schedule", index, "price")
        if point.quantity < before.quantity:
            detail = Phrase(
                "Quantities are totals, so they never fall. Give {quantity} or more.", quantity=before.quantity
            )
            raise Fault("quantities_out_of_order", detail, "schedule", index, "quantity")


def _check_location(rules: BlendRules, location: BlendLocation | None) -> None:
    if location is not None:
        location.check("location")
    elif rules.freight_rate:
        detail = Phrase("This market charges freight by distance. Give a lat and a lon.")
        raise Fault("missing_field", detail, "location")


def _check_composition(rules: BlendRules, composition: dict[str, Decimal] | None) -> None:
    if composition is None:
        if len(rules.products) > 1:
            detail = Phrase("Give the lot's shares of: {choices}.", choices=", ".join(rules.products))
            raise Fault("missing_field", detail, "composition")
        return
    for product, share in composition.items():
        _check_product(rules, product, "composition")
        _check_decimals(share, "composition", product)
    if (total := sum(composition.values(), Decimal(0))) != 1:
        detail = Phrase("The shares add up to {total}. Make that 1.", total=total)
        raise Fault("shares_do_not_add_up", detail, "composition")


def _check_recipe(rules: BlendRules, terms: BlendTerms) -> None:
    for product, shares in (terms.recipe or {}).items():
        _check_product(rules, product, "recipe")
        _check_decimals(shares.min, "recipe", product, "min")
        _check_decimals(shares.max, "recipe", product, "max")
        if shares.min > shares.max:
            detail = Phrase(
                "The minimum, {least}, is above the maximum, {most}. Change one of them.",
                least=shares.min,
                most=shares.max,
            )
            raise Fault("empty_range", detail, "recipe", product)


def _check_ratings(rules: BlendRules, terms: BlendTerms) -> None:
    for lot, rating in (terms.lots or {}).items():
        if not LEAST_FACTOR <= rating.factor <= GREATEST_FACTOR:
            detail = Phrase(
                "Give a factor between {least} and {most}, or exclude the lot.",
                least=LEAST_FACTOR,
                most=GREATEST_FACTOR,
            )
            raise Fault("factor_out_of_range", detail, "lots", lot, "factor")
        _check_decimals(rating.factor, "lots", lot, "factor")
        rules.check_per_unit(rating.premium, "lots", lot, "premium")


def _check_product(rules: BlendRules, product: str, field: str) -> None:
    if product not in rules.products:
        advice = (
            Phrase("Use one of: {choices}.", choices=", ".join(rules.products))
            if rules.products
            else Phrase("Leave out the {field}.", field=field)
        )
        detail = joined([Phrase("This market has no product {product}.", product=repr(product)), advice])
        raise Fault("unknown_product", detail, field, product)


def _check_decimals(number: Decimal, *place: str | int) -> None:
    if number % FINEST_SHARE:
        detail = Phrase("{number} has more than four decimals. Round it.", number=number)
        raise Fault("too_many_decimals", detail, *place)
