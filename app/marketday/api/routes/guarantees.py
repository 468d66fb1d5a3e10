"""Pricing rules, and what each promises."""

from uuid import UUID

from marketday.api.access import Anyone
from marketday.api.bodies import new_router
from marketday.api.services import Exchange
from marketday.clearing import engine
from marketday.clearing.guarantees import Guarantees, Setting
from marketday.clearing.registry import FORMATS
from marketday.db.paging import Page
from marketday.exchange.foundation.views import View
from marketday.exchange.state.lookup import find_auction

router = new_router("Guarantees")


class PricingRule(View):
    format: str
    name: str
    settings: dict[str, Setting]
    """The rules that choose it."""
    when: dict[str, Setting]
    """The other rules on which its guarantees depend, by dotted path. One that is left out counts as false."""
    guarantees: Guarantees


@router.get("/pricing-rules")
async def list_pricing_rules(_: Anyone) -> Page[PricingRule]:
    """Those of every format. Any rules choose exactly one."""
    rules = [PricingRule(format=name, **vars(rule)) for name in FORMATS for rule in FORMATS[name].pricing_rules]
    return Page(items=rules, next=None)


@router.get("/auctions/{auction_id}/pricing-rule")
async def get_pricing_rule(auction_id: UUID, caller: Anyone, exchange: Exchange) -> PricingRule:
    async with exchange.database.reading() as connection:
        _, auction = await find_auction(connection, caller, auction_id)
    rule = engine.format_of(auction.rules).pricing_rule(auction.rules)
    return PricingRule(format=auction.rules.format, **vars(rule))
