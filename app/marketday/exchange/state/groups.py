"""Groups of members, which some formats' rules name."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import Self

from sqlalchemy import func, select

from marketday.clearing import engine
from marketday.clearing.book import Rules
from marketday.clearing.faults import Fault
from marketday.db.tables.markets import members
from marketday.exchange.state.lock import LockedMarket
from marketday.languages.phrase import Phrase
from marketday.sheets.cells.words import name_key


async def check_named_groups(locked: LockedMarket, in_use: Iterable[Rules]) -> None:
    """Refuse a cap for a group that has no member: it is likely misspelt, and would then bind nobody.

    A new market has no members yet, so this waits until its rules change or an operator opens an auction.
    """
    if named := _named_by(in_use):
        with_members = set(
            await locked.connection.scalars(select(members.c.group).where(members.c.market_id == locked.market.id))
        )
        for group, place in named.items():
            if group not in with_members:
                detail = Phrase(
                    "No member is in the group {group}. Put members in it, or take it out of the rules.",
                    group=repr(group),
                )
                raise Fault("unknown_group", detail, "rules", *place)


def _named_by(in_use: Iterable[Rules]) -> dict[str, tuple[str, ...]]:
    return {group: place for rules in in_use for group, place in engine.named_groups(rules).items()}


class GroupSpellings:
    """How a market's rules and members spell each group, kept up as members move between them."""

    def __init__(self, named_by_rules: Iterable[str], sizes: Iterable[tuple[str, int]]) -> None:
        self._uses: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for group, uses in [*((group, 1) for group in named_by_rules), *sizes]:
            self._uses[name_key(group)][group] += uses

    @classmethod
    async def load(cls, locked: LockedMarket) -> Self:
        grouped = (members.c.market_id == locked.market.id) & members.c.group.is_not(None)
        sizes = select(members.c.group, func.count()).where(grouped).group_by(members.c.group)
        return cls(_named_by(locked.market.commodity_rules.distinct()), (await locked.connection.execute(sizes)).all())

    def move(self, left: str | None, joined: str | None) -> None:
        """Refuse a second spelling of a group, as its member would escape the group's cap."""
        if joined:
            by_others = self._uses[name_key(joined)] - Counter([left] if left else [])
            if by_others and joined not in by_others:
                known = next(iter(by_others))
                detail = Phrase(
                    "This market has the group {known}. Write it the same way, or choose another name.",
                    known=repr(known),
                )
                raise Fault("group_spelt_differently", detail, "group")
            self._uses[name_key(joined)][joined] += 1
        if left:
            self._uses[name_key(left)][left] -= 1
