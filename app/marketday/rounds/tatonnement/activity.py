"""The activity rules: which changes to an order a later round refuses."""

from decimal import Decimal

from marketday.clearing.blend.model import STANDARD, BlendShareRange, BlendTerms
from marketday.clearing.book import Rules
from marketday.clearing.faults import Fault
from marketday.clearing.values import EXACT, plain
from marketday.languages.phrase import Phrase, joined
from marketday.rounds.tatonnement.curves import Scale
from marketday.rounds.tatonnement.eligibility import TOLERANCE_GRAINS, Eligibility
from marketday.rounds.tatonnement.settings import TatonnementSettings

_REASONS = {
    "quantity_lowered": Phrase("After round 1 a quantity may not fall at any price."),
    "eligibility_exceeded": Phrase(
        "An order keeps the maximum quantity, and a bid the highest price, that it had in round 1."
    ),
    "band_frozen": Phrase(
        "Your schedule is fixed around the prices of earlier rounds, and this would change it there."
    ),
}
_ANY_SHARE = BlendShareRange()


def quantity_fault(code: str, scale: Scale, eligibility: Eligibility, tick: int, *place: str | int) -> Fault:
    """Names the rule, the price at which it breaks, and the quantities allowed there."""
    floor = eligibility.floor.at(tick)
    least, most = scale.quantity(floor), scale.quantity(max(floor, eligibility.ceiling.at(tick)))
    price = scale.price(tick)
    if least == most:
        allowed = Phrase("At a price of {price}, your quantity must stay {least}.", price=price, least=least)
    else:
        allowed = Phrase(
            "At a price of {price}, your quantity must be from {least} to {most}.", price=price, least=least, most=most
        )
    fault = Fault(code, joined([_REASONS[code], allowed]), *place)
    return fault.with_facts(price=plain(price), least=plain(least), most=plain(most))


def check_change(
    rules: Rules, settings: TatonnementSettings, eligibility: Eligibility, standing: BlendTerms, terms: BlendTerms
) -> None:
    """Refuse terms, valid in themselves, that may not replace the standing ones."""
    _check_listing(standing, terms)
    _check_schedule(Scale(rules, terms.side), eligibility, standing, terms)
    for product in {**eligibility.recipe, **(terms.recipe or {})}:
        before, after = eligibility.recipe.get(product, _ANY_SHARE), (terms.recipe or {}).get(product, _ANY_SHARE)
        _check_share(product, "min", before.min, after.min, settings.recipe_step)
        _check_share(product, "max", before.max, after.max, settings.recipe_step)


def _check_listing(standing: BlendTerms, terms: BlendTerms) -> None:
    def fixed_parts(order: BlendTerms) -> dict[str, object]:
        ratings = {lot: rating for lot, rating in (order.lots or {}).items() if rating != STANDARD}
        return {name: getattr(order, name) for name in ("side", "composition", "description", "location")} | {
            "lots": ratings
        }

    before = fixed_parts(standing)
    for name, value in fixed_parts(terms).items():
        if value != before[name]:
            raise Fault("listing_fixed", Phrase("This was fixed when round 1 closed. Send it as it stands."), name)


def _check_schedule(scale: Scale, eligibility: Eligibility, standing: BlendTerms, terms: BlendTerms) -> None:
    curve = scale.curve(terms.schedule)

    def broken(code: str, tick: int) -> Fault:
        index = next((i for i, point in enumerate(terms.schedule) if scale.tick(point.price) == tick), None)
        place = () if index is None else (index, "quantity")
        return quantity_fault(code, scale, eligibility, tick, "schedule", *place)

    # At the trader's own points first, since a refusal that names one of them is the easiest to act on.
    shortfalls = [(tick, eligibility.floor.at(tick) - grains) for tick, grains in curve.corners[1:]]
    for tick, shortfall in (*shortfalls, eligibility.floor.greatest_excess(curve)):
        if shortfall > TOLERANCE_GRAINS:
            raise broken("quantity_lowered", tick)
    if terms.maximum != standing.maximum:
        raise broken("eligibility_exceeded", scale.tick(terms.schedule[-1].price))
    if terms.side == "buy" and terms.schedule[0].price != standing.schedule[0].price:
        tick = scale.tick(max(terms.schedule[0].price, standing.schedule[0].price))
        raise quantity_fault("eligibility_exceeded", scale, eligibility, tick, "schedule", 0, "price")
    for band in eligibility.fixed:
        tick, excess = curve.greatest_excess(eligibility.ceiling, band)
        if excess > TOLERANCE_GRAINS:
            raise broken("band_frozen", tick)


def _check_share(product: str, limit: str, before: Decimal, after: Decimal, step: Decimal) -> None:
    if limit == "min":
        loosest, nearest = Decimal(0), max(EXACT.subtract(before, step), Decimal(0))
    else:
        loosest, nearest = Decimal(1), min(EXACT.add(before, step), Decimal(1))
    least, most = sorted((loosest, nearest))
    if after != before and not least <= after <= most:
        if before == loosest:
            advice = Phrase("Keep {share}.", share=before)
        elif least == most:
            advice = Phrase("Keep {share}, or give {least}.", share=before, least=least)
        else:
            advice = Phrase("Keep {share}, or give from {least} to {most}.", share=before, least=least, most=most)
        rule = Phrase("After round 1 a recipe may only be loosened, by {step} or more.", step=step)
        fault = Fault("recipe_tightened", joined([rule, advice]), "recipe", product, limit)
        raise fault.with_facts(standing=plain(before), least=plain(least), most=plain(most))
