"""What a graded market's pricing rules promise."""

from dataclasses import replace

from marketday.clearing.guarantees import Guarantees, priced, without_losses

_BEST_ASSIGNMENT = without_losses(honest_prices_best=False, efficient=True)
_BY_BOOKS = without_losses(honest_prices_best=False, efficient=False)
_VCG = Guarantees(honest_prices_best=True, no_trader_loses=True, operator_never_loses=False, efficient=True)

PRICING_RULES = (
    *(priced(name, _BEST_ASSIGNMENT) for name in ("contribution", "quantity", "turnover")),
    priced("vcg", _VCG, {"waste.offcuts": False}),
    # A piece saves waste, which can make it worth bidding up to an ask only to be paid for the saving.
    priced("vcg", replace(_VCG, honest_prices_best=False), {"waste.offcuts": True}),
    *(priced(name, _BEST_ASSIGNMENT) for name in ("threshold", "reverse", "fractional", "small", "large")),
    priced("pay_as_bid", _BEST_ASSIGNMENT),
    priced("books", _BY_BOOKS),
    priced("books_discriminatory", _BY_BOOKS),
)
