"""The common changes to a schedule, each made as small as the rules allow."""

from decimal import Decimal

from marketday.clearing.blend.model import MAX_POINTS, BlendTerms
from marketday.clearing.blend.schedule import Schedule
from marketday.clearing.book import Rules
from marketday.clearing.faults import Fault
from marketday.languages.phrase import Phrase
from marketday.rounds.tatonnement.activity import quantity_fault
from marketday.rounds.tatonnement.curves import FINEST_GRAINS, Corner, Curve, Scale, Span, straightened
from marketday.rounds.tatonnement.eligibility import TOLERANCE_GRAINS, Eligibility


def raise_quantity(
    rules: Rules, eligibility: Eligibility, standing: BlendTerms, price: Decimal, quantity: Decimal
) -> BlendTerms:
    """The terms with this quantity at this price. At better prices it rises only as far as it must to keep up."""
    rules.check_price(price, "price")
    scale = Scale(rules, standing.side)
    tick, grains, curve = scale.tick(price), scale.grains(quantity), scale.curve(standing.schedule)
    if grains < eligibility.floor.at(tick) - TOLERANCE_GRAINS:
        raise quantity_fault("quantity_lowered", scale, eligibility, tick, "quantity")
    if grains < curve.at(tick) - TOLERANCE_GRAINS:
        detail = Phrase(
            "Your quantity at this price is already {quantity}. Give more than that.",
            quantity=scale.quantity(curve.at(tick)),
        )
        raise Fault("not_a_raise", detail, "quantity")
    if grains <= curve.at(tick) + TOLERANCE_GRAINS:
        return standing
    if quantity > standing.maximum or (standing.side == "buy" and price > standing.schedule[0].price):
        raise quantity_fault("eligibility_exceeded", scale, eligibility, tick, "quantity")
    if grains > eligibility.ceiling.at(tick) + TOLERANCE_GRAINS:
        raise quantity_fault("band_frozen", scale, eligibility, tick, "quantity")
    corners = _schedule_corners(curve.upper(Curve.step(tick, grains)), curve)
    if len(corners) > MAX_POINTS:
        detail = Phrase(
            "This would take your schedule past {count} points. Send a whole schedule with fewer.", count=MAX_POINTS
        )
        raise Fault("too_many_points", detail, "price")
    return standing.model_copy(update={"schedule": scale.points(corners)})


def check_proxy(standing: BlendTerms, true_terms: BlendTerms) -> None:
    """Refuse a true schedule that the order could never be raised to."""
    if true_terms.maximum > standing.maximum:
        detail = Phrase(
            "A proxy cannot pass its order's maximum of {maximum}. In round 1, raise that first.",
            maximum=standing.maximum,
        )
        raise Fault("eligibility_exceeded", detail, "schedule", len(true_terms.schedule) - 1, "quantity")
    if standing.side == "buy" and true_terms.schedule[0].price > (highest := standing.schedule[0].price):
        detail = Phrase(
            "A proxy cannot pass its bid's highest price of {highest}. In round 1, raise that first.", highest=highest
        )
        raise Fault("eligibility_exceeded", detail, "schedule", 0, "price")


def proxy_move(rules: Rules, eligibility: Eligibility, standing: BlendTerms, true_schedule: Schedule) -> BlendTerms:
    """The terms raised to the true schedule over the last-chance band, as far as the ceiling lets them."""
    scale = Scale(rules, standing.side)
    if (band := eligibility.last_chance and scale.allowed(eligibility.last_chance)) is None:
        return standing
    curve, reachable = scale.curve(standing.schedule), scale.curve(true_schedule).lower(eligibility.ceiling)
    if reachable.greatest_excess(curve, band)[1] <= TOLERANCE_GRAINS:
        return standing
    wanted = Curve(((band.first - 1, 0), *reachable.within(band).corners))
    corners = _schedule_corners(curve.upper(wanted), curve)
    if len(corners) > MAX_POINTS:
        corners = _thinned(corners, eligibility.floor, curve.upper(reachable))
    return standing if len(corners) > MAX_POINTS else standing.model_copy(update={"schedule": scale.points(corners)})


def _schedule_corners(raised: Curve, standing: Curve) -> list[Corner]:
    """A raised curve as a schedule's points. It starts where the standing one did, unless it must start sooner."""
    rise = next(index for index, (_, grains) in enumerate(raised.corners) if grains)
    foot, first = raised.ticks[rise - 1 : rise + 1]
    start = min(standing.ticks[1], first if first == foot + 1 else foot)
    end = next(tick for tick, grains in raised.corners if grains == raised.corners[-1][1])
    return list(straightened(list(raised.within(Span(start, end)).corners), 2 * FINEST_GRAINS))


def _thinned(corners: list[Corner], least: Curve, most: Curve) -> list[Corner]:
    """Make room by dropping the corners that matter least, where the line without them stays between two curves."""

    def area_moved(index: int) -> int:
        (x0, y0), (x1, y1), (x2, y2) = corners[index - 1 : index + 2]
        return abs((x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0))

    kept = list(corners)
    for corner in [corners[index] for index in sorted(range(1, len(corners) - 1), key=area_moved)]:
        index = kept.index(corner)
        line = Curve((kept[index - 1], kept[index + 1]))
        span = Span(*line.ticks)
        if max(least.greatest_excess(line, span)[1], line.greatest_excess(most, span)[1]) <= TOLERANCE_GRAINS // 2:
            del kept[index]
            if len(kept) == MAX_POINTS:
                break
    return kept
