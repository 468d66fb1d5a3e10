"""Finding the trader that a cell names."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from uuid import UUID

from sqlalchemy import select

from marketday.clearing.faults import Fault
from marketday.db.connection import Connection
from marketday.db.tables.markets import members
from marketday.db.tables.people import traders
from marketday.languages.phrase import Phrase
from marketday.sheets.cells.words import name_key
from marketday.sheets.faults_and_notes import quoted

_TRADERS = select(traders.c.id, traders.c.name)


class Directory:
    """Traders by id, and by name whatever its case. Names can be shared."""

    def __init__(self, known: Iterable[tuple[UUID, str]], other_names: Iterable[tuple[UUID, str]] = ()) -> None:
        self.names = dict(known)
        self._ids: defaultdict[str, list[UUID]] = defaultdict(list)
        for trader_id, name in self.names.items():
            self._ids[name_key(name)].append(trader_id)
        for trader_id, name in other_names:
            if trader_id not in self.all_called(name):
                self._ids[name_key(name)].append(trader_id)
        self._ids |= {str(trader_id): [trader_id] for trader_id in self.names}

    def __contains__(self, name: str) -> bool:
        return name_key(name) in self._ids

    def all_called(self, name: str) -> list[UUID]:
        return self._ids.get(name_key(name), [])

    def find(self, name: str, unknown: Callable[[str], Phrase]) -> UUID:
        """`unknown` words the refusal of a name that is not here."""
        found = self.all_called(name)
        if not found:
            raise Fault("unknown_trader", unknown(quoted(name)))
        if len(found) > 1:
            detail = Phrase("Several traders are called {name}. Give this one's id instead.", name=quoted(name))
            raise Fault("ambiguous_trader", detail)
        return found[0]

    def label(self, trader_id: UUID) -> str:
        """Its name or, where that would not find it again, its id."""
        name = self.names.get(trader_id)
        return name if name and self._ids[name_key(name)] == [trader_id] else str(trader_id)


async def all_traders(connection: Connection) -> Directory:
    return Directory((await connection.execute(_TRADERS)).all())


async def members_of(connection: Connection, market_id: UUID) -> Directory:
    return Directory((await connection.execute(_TRADERS.join(members).where(members.c.market_id == market_id))).all())


async def only_trader(connection: Connection, trader_id: UUID) -> Directory:
    return Directory((await connection.execute(_TRADERS.where(traders.c.id == trader_id))).all())
