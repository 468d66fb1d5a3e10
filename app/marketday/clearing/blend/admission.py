"""What a blend market refuses: single orders as they arrive, and books whose parts do not fit together."""

from decimal import Decimal
from itertools import pairwise

from marketday.clearing.blend.model import MAX_STEPS, BlendBook, BlendLocation, BlendRules, BlendTerms
from marketday.clearing.faults import Fault
from marketday.clearing.values import plain

FINEST_SHARE = Decimal("0.0001")
FINEST_PART_OF_STEP = Decimal("0.000001")
LEAST_FACTOR, GREATEST_FACTOR = Decimal("0.1"), Decimal(10)

_FOREIGN_FIELDS = {"buy": ("composition", "description"), "sell": ("recipe", "lots")}


def check_terms(rules: BlendRules, terms: BlendTerms) -> None:
    for name in _FOREIGN_FIELDS[terms.side]:
        if getattr(terms, name) is not None:
            raise Fault("wrong_side", f"An order to {terms.side} does not have this field. Leave it out.", name)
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
    return Fault("unknown_order", f"No order to {side} has the id {order_id!r}. Correct it, or leave this out.", *place)


def _check_points(rules: BlendRules, terms: BlendTerms) -> None:
    finest = rules.quantity_step * FINEST_PART_OF_STEP
    for index, point in enumerate(terms.schedule):
        rules.check_price(point.price, "schedule", index, "price")
        rules.check_size(point.price, "schedule", index, "price")
        if point.quantity % finest:
            detail = f"{plain(point.quantity)} is finer than a millionth of a step. Round it to {plain(finest)}."
            raise Fault("off_step", detail, "schedule", index, "quantity")
    place = ("schedule", len(terms.schedule) - 1, "quantity")
    if not terms.maximum:
        raise Fault("not_positive", "The last quantity is the order's maximum. Give more than 0.", *place)
    rules.check_quantity(terms.maximum, *place)
    rules.check_most_steps(terms.maximum, MAX_STEPS, *place)


def _check_direction(terms: BlendTerms) -> None:
    buying = terms.side == "buy"
    for index, (before, point) in enumerate(pairwise(terms.schedule), 1):
        if point.price >= before.price if buying else point.price <= before.price:
            who, move, than = ("buyer", "fall", "less") if buying else ("seller", "rise", "more")
            detail = f"A {who}'s prices must {move} from point to point. Give {than} than {plain(before.price)}."
            raise Fault("prices_out_of_order", detail, "schedule", index, "price")
        if point.quantity < before.quantity:
            detail = f"Quantities are totals, so they never fall. Give {plain(before.quantity)} or more."
            raise Fault("quantities_out_of_order", detail, "schedule", index, "quantity")


def _check_location(rules: BlendRules, location: BlendLocation | None) -> None:
    if location is not None:
        location.check("location")
    elif rules.freight_rate:
        raise Fault("missing_field", "This market charges freight by distance. Give a lat and a lon.", "location")


def _check_composition(rules: BlendRules, composition: dict[str, Decimal] | None) -> None:
    if composition is None:
        if len(rules.products) > 1:
            raise Fault("missing_field", f"Give the lot's shares of: {', '.join(rules.products)}.", "composition")
        return
    for product, share in composition.items():
        _check_product(rules, product, "composition")
        _check_decimals(share, "composition", product)
    if (total := sum(composition.values(), Decimal(0))) != 1:
        raise Fault("shares_do_not_add_up", f"The shares add up to {plain(total)}. Make that 1.", "composition")


def _check_recipe(rules: BlendRules, terms: BlendTerms) -> None:
    for product, shares in (terms.recipe or {}).items():
        _check_product(rules, product, "recipe")
        _check_decimals(shares.min, "recipe", product, "min")
        _check_decimals(shares.max, "recipe", product, "max")
        if shares.min > shares.max:
            detail = f"The minimum, {plain(shares.min)}, is above the maximum, {plain(shares.max)}. Change one of them."
            raise Fault("empty_range", detail, "recipe", product)


def _check_ratings(rules: BlendRules, terms: BlendTerms) -> None:
    for lot, rating in (terms.lots or {}).items():
        if not LEAST_FACTOR <= rating.factor <= GREATEST_FACTOR:
            detail = f"Give a factor between {LEAST_FACTOR} and {GREATEST_FACTOR}, or exclude the lot."
            raise Fault("factor_out_of_range", detail, "lots", lot, "factor")
        _check_decimals(rating.factor, "lots", lot, "factor")
        rules.check_per_unit(rating.premium, "lots", lot, "premium")


def _check_product(rules: BlendRules, product: str, field: str) -> None:
    if product not in rules.products:
        advice = f"Use one of: {', '.join(rules.products)}." if rules.products else f"Leave out the {field}."
        raise Fault("unknown_product", f"This market has no product {product!r}. {advice}", field, product)


def _check_decimals(number: Decimal, *place: str | int) -> None:
    if number % FINEST_SHARE:
        raise Fault("too_many_decimals", f"{plain(number)} has more than four decimals. Round it.", *place)
