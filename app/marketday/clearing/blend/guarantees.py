"""What a blend market's one pricing rule promises."""

from marketday.clearing.guarantees import PricingRule, without_losses

PRICING_RULES = (
    PricingRule("lot_prices", {}, without_losses(honest_prices_best=False, efficient=True, proviso="rounding")),
)
