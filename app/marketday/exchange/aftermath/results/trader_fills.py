"""Many traders' own fills, in one query."""

from collections.abc import Collection
from typing import Any, NamedTuple
from uuid import UUID

from sqlalchemy import ARRAY, Integer, Uuid, bindparam, func, select, true, tuple_

from marketday.db.connection import Connection
from marketday.db.tables.auctions import rounds
from marketday.db.tables.results import fills
from marketday.exchange.aftermath.results.reading import seen_fill

MOST_FILLS = 100


class TraderFills(NamedTuple):
    """One trader's part of one round."""

    trader_id: UUID
    auction_id: UUID
    round: int


_ASKED = (
    func.unnest(
        bindparam("trader_id", type_=ARRAY(Uuid)),
        bindparam("auction_id", type_=ARRAY(Uuid)),
        bindparam("round", type_=ARRAY(Integer)),
    )
    .table_valued(*TraderFills._fields)
    .render_derived()
)
_OWN = select(fills).where(tuple_(*fills.c[TraderFills._fields]) == tuple_(*_ASKED.c)).limit(MOST_FILLS + 1).lateral()
_OF_ROUND = select(rounds.c.totals.has_key("commodities")).where(
    rounds.c.auction_id == _ASKED.c.auction_id, rounds.c.number == _ASKED.c.round
)
_FILLS = (
    select(_OWN, _OF_ROUND.scalar_subquery().label("named"))
    .select_from(_ASKED)
    .join(_OWN, true())
    .order_by(_OWN.c.position)
)


async def read_trader_fills(
    connection: Connection, shares: Collection[TraderFills]
) -> dict[TraderFills, list[dict[str, Any]]]:
    """Each share's fills, for its trader's eyes alone. A share of more than `MOST_FILLS` is left out."""
    found: dict[TraderFills, list[dict[str, Any]]] = {share: [] for share in shares}
    for row in await connection.execute(_FILLS, dict(zip(TraderFills._fields, zip(*shares, strict=True), strict=True))):
        found[TraderFills(row.trader_id, row.auction_id, row.round)].append(
            seen_fill(row, row.order_id, named=row.named).model_dump(mode="json")
        )
    return {share: own for share, own in found.items() if len(own) <= MOST_FILLS}
