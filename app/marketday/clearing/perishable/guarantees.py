"""What a perishable market promises, under each policy, with and without the buyers' penalty."""

from marketday.clearing.guarantees import Guarantees, PricingRule

PRICING_RULES = tuple(
    PricingRule(
        f"{policy}_with_penalty" if penalty else policy,
        {"policy": policy, "penalty": penalty},
        Guarantees(
            honest_prices_best=False,
            no_trader_loses=not penalty,
            operator_never_loses=True,
            # Even under `standard`, a bid can take the only ask that fits a lower bid's due time.
            efficient=False,
            proviso="one_clearing",
        ),
    )
    for policy in ("deferred", "standard")
    for penalty in (False, True)
)
