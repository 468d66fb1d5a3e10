"""Every type of event, and who may see it."""

from enum import StrEnum
from typing import Literal, Self
from uuid import UUID

Audience = Literal["public", "members", "trader", "staff"]
"""Whoever can see the market; its members; one trader; nobody else. Operators and observers see all four."""


class EventType(StrEnum):
    audience: Audience

    def __new__(cls, name: str, audience: Audience = "staff") -> Self:
        member = str.__new__(cls, name)
        member._value_, member.audience = name, audience
        return member

    MARKET_CREATED = "market.created", "public"
    MARKET_CHANGED = "market.changed", "public"
    ANNOUNCEMENT = "market.announcement", "members"

    MEMBER_SET = "member.set", "trader"
    MEMBER_REMOVED = "member.removed", "trader"

    AUCTION_SCHEDULED = "auction.scheduled", "public"
    AUCTION_PAUSED = "auction.paused", "members"
    AUCTION_RESUMED = "auction.resumed", "members"
    AUCTION_EXTENDED = "auction.extended", "members"
    AUCTION_OPENED_EARLY = "auction.opened_early", "members"
    AUCTION_CLOSED_EARLY = "auction.closed_early", "members"
    AUCTION_HALTED = "auction.halted", "members"
    AUCTION_FAULT = "auction.fault", "staff"
    AUCTION_RETRIED = "auction.retried", "members"
    AUCTION_CANCELLED = "auction.cancelled", "members"
    AUCTION_ENDED = "auction.ended", "public"
    AUCTION_ANNULLED = "auction.annulled", "members"

    LISTING_OPENED = "listing.opened", "public"
    LISTING_CHANGED = "listing.changed", "members"
    ROUND_OPENED = "round.opened", "public"
    ROUND_CLOSED = "round.closed", "public"
    ROUND_CLEARED = "round.cleared", "public"
    RECESS_BEGAN = "recess.began", "public"

    ORDER_PLACED = "order.placed", "trader"
    ORDER_AMENDED = "order.amended", "trader"
    ORDER_WITHDRAWN = "order.withdrawn", "trader"
    ORDER_VOIDED = "order.voided", "trader"
    ORDER_REFUSED = "order.refused", "trader"
    ORDER_CONFIRMED = "order.confirmed", "trader"
    ORDER_LAPSED = "order.lapsed", "trader"
    ORDERS_PREVIEWED = "orders.previewed", "trader"
    ORDERS_CHECKED = "orders.checked", "trader"
    ORDERS_CARRIED = "orders.carried", "staff"

    QUOTE_SET = "quote.set", "trader"
    QUOTE_WITHDRAWN = "quote.withdrawn", "trader"
    QUOTE_VOIDED = "quote.voided", "trader"

    CONTRACT_MARKED = "contract.marked", "trader"


def topic(market_id: UUID, reader: UUID | Literal["all", "staff"]) -> str:
    return f"market:{market_id}:{reader}"


def topics_of(market_id: UUID, audience: Audience, trader_id: UUID | None) -> list[str]:
    """Whose streams an event wakes."""
    if audience in ("public", "members"):
        return [topic(market_id, "all")]
    return [topic(market_id, "staff"), *([topic(market_id, trader_id)] if trader_id else [])]
