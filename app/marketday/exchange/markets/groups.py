"""Groups of members, which some formats' rules name."""

from uuid import UUID

from sqlalchemy import select

from marketday.clearing import engine
from marketday.clearing.book import Rules
from marketday.clearing.faults import Fault
from marketday.db.tables.markets import members
from marketday.exchange.markets.lock import LockedMarket
from marketday.sheets.cells.words import name_key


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


async def check_spelling(locked: LockedMarket, trader_id: UUID, group: str) -> None:
    """Refuse a second spelling of a group, as its member would escape the group's cap."""
    of_others = select(members.c.group).where(members.c.market_id == locked.market.id, members.c.trader_id != trader_id)
    in_use = await locked.connection.scalars(of_others.where(members.c.group.is_not(None)).distinct())
    rules = locked.market.rules
    known = [*engine.format_of(rules).named_groups(rules), *in_use]
    if group not in known and (alike := [each for each in known if name_key(each) == name_key(group)]):
        detail = f"This market has the group {alike[0]!r}. Write it the same way, or choose another name."
        raise Fault("group_spelt_differently", detail, "group")
