"""The users who might get a notice of an auction or a contract."""

from collections.abc import Collection
from datetime import datetime, timedelta
from typing import Any, NamedTuple
from uuid import UUID

from sqlalchemy import ColumnElement, func, or_, select

from marketday.db.connection import Connection
from marketday.db.tables.markets import markets, members
from marketday.db.tables.notices import notice_choices, notices
from marketday.db.tables.people import traders, users
from marketday.db.tables.results import contracts
from marketday.exchange.aftermath.notices.choices import GATHERED, Kind, NoticeChoices
from marketday.exchange.aftermath.notices.notice import Facts
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.people.users import IN_GOOD_STANDING
from marketday.exchange.state.market import Market, Membership
from marketday.exchange.state.sealing import Visibility


class Reader(NamedTuple):
    user_id: UUID
    visibility: Visibility
    choices: NoticeChoices
    last_gathering: datetime | None
    """When their latest e-mail of results and contracts went, or will go."""

    def mail_time(self, kind: Kind, now: datetime) -> datetime:
        if kind not in GATHERED or self.last_gathering is None:
            return now
        if self.last_gathering > now:
            return self.last_gathering
        return max(now, self.last_gathering + timedelta(minutes=self.choices.gather_minutes))

    def notice(self, kind: Kind, facts: Facts, mail_at: datetime | None) -> dict[str, Any] | None:
        """The columns that follow from the reader's choices, or None if they want it neither way."""
        in_app, mail_at = kind in self.choices.in_app, mail_at if kind in self.choices.by_email else None
        data = facts.model_dump(mode="json", exclude_defaults=True)
        row = {"user_id": self.user_id, "kind": kind, "data": data, "in_app": in_app, "mail_at": mail_at}
        return row if in_app or mail_at else None


async def readers_of(connection: Connection, market: Market, auction_id: UUID) -> list[Reader]:
    """Staff, and the users of the market's members, its owner and the auction's carriers."""
    carriers = select(contracts.c.carrier_id).where(contracts.c.auction_id == auction_id)
    takes_part = or_(
        members.c.sides.is_not(None), users.c.trader_id == market.owner_id, users.c.trader_id.in_(carriers)
    )
    return await _staff_and(connection, market, takes_part)


async def staff_and_users_of(connection: Connection, market_id: UUID, trader_ids: Collection[UUID]) -> list[Reader]:
    market = Market.model_validate((await connection.execute(select(markets).where(markets.c.id == market_id))).one())
    return await _staff_and(connection, market, users.c.trader_id.in_(trader_ids))


async def _staff_and(connection: Connection, market: Market, others: ColumnElement[bool]) -> list[Reader]:
    """None who is suspended."""
    own = (members.c.market_id == market.id) & (members.c.trader_id == users.c.trader_id)
    gathering = select(func.max(notices.c.mail_at)).where(notices.c.user_id == users.c.id, notices.c.kind.in_(GATHERED))
    rows = await connection.execute(
        select(*users.c["id", "role", "name", "trader_id"], *(members.c[name] for name in Membership.model_fields))
        .add_columns(notice_choices.c.choices, gathering.scalar_subquery().label("last_gathering"))
        .select_from(users.outerjoin(traders).outerjoin(members, own).outerjoin(notice_choices))
        .where(IN_GOOD_STANDING, users.c.trader_id.is_(None) | others)
    )
    return [
        Reader(
            row.id,
            Visibility(
                Caller(row.role, row.name, row.id, row.trader_id, row.id),
                market,
                None if row.sides is None else Membership.model_validate(row),
            ),
            NoticeChoices.model_validate(row.choices or {}),
            row.last_gathering,
        )
        for row in rows
    ]
