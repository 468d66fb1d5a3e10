"""What a call market's pricing rules promise."""

from marketday.clearing.guarantees import priced, without_losses

PRICING_RULES = (
    priced("uniform", without_losses(honest_prices_best=False, efficient=True)),
    priced("marginal", without_losses(honest_prices_best=False, efficient=False)),
    priced("trade_reduction", without_losses(honest_prices_best=True, efficient=False)),
    priced("two_price", without_losses(honest_prices_best=False, efficient=True)),
)
