"""Groups of members, which some formats' rules name."""

from sqlalchemy import select

from marketday.clearing import engine
from marketday.clearing.book import Rules
from marketday.clearing.faults import Fault
from marketday.db.tables.markets import members
from marketday.exchange.markets.lock import LockedMarket


async def check_named_groups(locked: LockedMarket, rules: Rules) -> None:
    """Refuse a cap for a group that has no member: it is likely misspelt, and would then bind nobody.

    A new market has no members yet, so this waits until its rules change or an operator opens an auction.
    """
    if named := engine.format_of(rules).named_groups(rules):
        in_use = set(
            await locked.connection.scalars(select(members.c.group).where(members.c.market_id == locked.market.id))
        )
        for group, place in named.items():
            if group not in in_use:
                detail = f"No member is in the group {group!r}. Put members in it, or take it out of the rules."
                raise Fault("unknown_group", detail, "rules", *place)
