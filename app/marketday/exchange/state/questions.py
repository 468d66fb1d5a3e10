"""An operator's questions about sealed orders.

Some answers cannot help depending on sealed terms: whether one more bid fits a credit limit, or whether an order meets
new rules. Each is one yes or no, which the trader sees logged with the operator's name, and few are given in a day.
"""

from collections.abc import Collection
from typing import Any, Literal
from uuid import UUID

from marketday.exchange.foundation.refusals import Conflict
from marketday.exchange.state.event_counts import count_of_last_day
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.lock import LockedMarket
from marketday.languages.phrase import Phrase

Subject = Literal["orders", "room", "rules", "quotes"]
"""Whether orders can stand beside the trader's own; whether a side of the book has room; whether standing orders meet
new rules; whether the trader has quoted freight to some bids."""

MAX_QUESTIONS: dict[Subject, int] = {"orders": 6, "room": 100, "rules": 6, "quotes": 6}
"""About one trader in one market in a day. Room can tell of an order's side, but never of its price or quantity."""

_KINDS = (EventType.ORDERS_PREVIEWED, EventType.ORDERS_CHECKED)


async def asked_too_often(locked: LockedMarket, subject: Subject, trader_ids: Collection[UUID]) -> set[UUID]:
    if not trader_ids:
        return set()
    asked = await count_of_last_day(locked, _KINDS, trader_ids, {"about": subject})
    return {trader_id for trader_id, count in asked.items() if count >= MAX_QUESTIONS[subject]}


def log_question(
    locked: LockedMarket,
    subject: Subject,
    trader_ids: Collection[UUID],
    operator: str | None,
    reference: dict[str, Any],
    *,
    preview: bool = False,
) -> None:
    kind = EventType.ORDERS_PREVIEWED if preview else EventType.ORDERS_CHECKED
    for trader_id in sorted(trader_ids):
        locked.record(kind, reference | {"about": subject}, trader_id, operator)


def too_many_questions() -> Conflict:
    detail = Phrase(
        "The answer would depend on sealed orders, and operators have had as many such answers as a day allows. "
        "Ask the trader to do this, or try again tomorrow."
    )
    return Conflict("too_many_questions", detail)
