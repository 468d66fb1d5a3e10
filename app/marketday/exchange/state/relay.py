"""How events reach notices and webhooks: by one job, queued in the transaction that writes them.

Whether a webhook wants them is asked within a statement that the lock runs anyway, and no notice comes of an order.
So while nobody subscribes, order intake runs no statement for this.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple, Self
from uuid import UUID

from sqlalchemy import ARRAY, Boolean, Text, Uuid, any_, bindparam, or_

from marketday.db.tables.webhooks import webhooks
from marketday.exchange.state.event_types import EventType

RELAY_JOB = "relay_events"

SETS_DEADLINE = frozenset({EventType.ROUND_OPENED, EventType.AUCTION_EXTENDED, EventType.AUCTION_RESUMED})
NOTICED = SETS_DEADLINE | {
    EventType.ROUND_CLEARED,
    EventType.AUCTION_ENDED,
    EventType.AUCTION_HALTED,
    EventType.AUCTION_ANNULLED,
    EventType.ORDERS_CARRIED,
}
"""The events from which notices come."""


class EventRange(NamedTuple):
    """The events that one hold of a market's lock wrote."""

    market_id: UUID
    first_seq: int
    last_seq: int

    def __str__(self) -> str:
        return f"{self.market_id} {self.first_seq} {self.last_seq}"

    @classmethod
    def parse(cls, text: str) -> Self:
        market_id, first, last = text.split()
        return cls(UUID(market_id), int(first), int(last))


MAY_WANT = (
    webhooks.c.enabled
    & or_(
        webhooks.c.event_types.is_(None),
        webhooks.c.event_types.op("&&", is_comparison=True)(bindparam("types", type_=ARRAY(Text))),
    )
    & or_(
        webhooks.c.trader_id.is_(None),
        webhooks.c.trader_id == any_(bindparam("trader_ids", type_=ARRAY(Uuid))),
        bindparam("shared", type_=Boolean),
    )
)
"""Webhooks that may want some events, given `interest_in` them. Sealing has the last word, when the job runs."""


def interest_in(written: Sequence[tuple[str, UUID | None]]) -> dict[str, Any]:
    """The parameters of `MAY_WANT`, from each event's type and trader."""
    types = {kind for kind, _ in written}
    return {
        "types": list(types),
        "trader_ids": list({trader_id for _, trader_id in written if trader_id}),
        "shared": any(EventType(kind).audience in ("public", "members") for kind in types),
    }
