"""What a tender's pricing rules promise.

A purchase fails when its payments pass the reserve. That gives up a trade that was worth making, and lets a supplier
gain by keeping the others' payments down.
"""

from marketday.clearing.guarantees import priced, without_losses

_PURCHASE, _SALE = {"direction": "buy"}, {"direction": "sell"}

PRICING_RULES = (
    priced("pay_as_bid", without_losses(honest_prices_best=False, efficient=True), _PURCHASE),
    priced("vcg", without_losses(honest_prices_best=False, efficient=False), _PURCHASE),
    priced("uniform", without_losses(honest_prices_best=False, efficient=False), _PURCHASE),
    priced("discriminatory", without_losses(honest_prices_best=False, efficient=False), _PURCHASE),
    priced("pay_as_bid", without_losses(honest_prices_best=False, efficient=True), _SALE),
    priced("vcg", without_losses(honest_prices_best=True, efficient=True), _SALE),
    priced("uniform", without_losses(honest_prices_best=False, efficient=True), _SALE),
    priced("discriminatory", without_losses(honest_prices_best=False, efficient=True), _SALE),
)
