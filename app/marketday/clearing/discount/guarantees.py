"""What a discount market's pricing rules promise."""

from marketday.clearing.guarantees import priced, without_losses

PRICING_RULES = (
    priced("trade_reduction", without_losses(honest_prices_best=False, efficient=False)),
    priced("balanced", without_losses(honest_prices_best=False, efficient=False)),
)
