"""The kinds of refusal beyond bad input, which is a plain `Fault`."""

from typing import Literal

from marketday.clearing.faults import Fault
from marketday.languages.phrase import Phrase


class Unauthenticated(Fault):
    """The exchange does not know who asks."""


class Forbidden(Fault):
    """The caller may know of the thing, but not do this to it."""


class NotFound(Fault):
    """The thing does not exist, or the caller may not know of it. The two cannot be told apart."""


class Conflict(Fault):
    """The request is sound, but not in the present state of things."""


class Stale(Fault):
    """The caller's `If-Match` or `If-None-Match` does not hold."""


class TooLarge(Fault):
    """The input is past a stated limit of size."""


class Throttled(Fault):
    """The caller must wait."""

    retry_seconds = 1


class Unavailable(Fault):
    """The exchange cannot answer now. The same request can safely be sent again."""


Missing = Literal[
    "auction",
    "commodity",
    "contract",
    "delivery",
    "invitation",
    "invoice",
    "key",
    "live order",
    "live quote",
    "market",
    "member",
    "order",
    "payment",
    "proxy",
    "quote",
    "simulated trader",
    "trader",
    "user",
    "webhook",
]
_NO_SUCH: dict[Missing, Phrase] = {
    "auction": Phrase("There is no such auction."),
    "commodity": Phrase("This market has no such product."),
    "contract": Phrase("There is no such contract."),
    "delivery": Phrase("There is no such delivery."),
    "invitation": Phrase("There is no such invitation."),
    "invoice": Phrase("There is no such invoice, account sale or credit note."),
    "key": Phrase("There is no such key."),
    "live order": Phrase("There is no such live order."),
    "live quote": Phrase("There is no such live quote."),
    "market": Phrase("There is no such market."),
    "member": Phrase("There is no such member."),
    "order": Phrase("There is no such order."),
    "payment": Phrase("There is no such payment."),
    "proxy": Phrase("There is no such proxy."),
    "quote": Phrase("There is no such quote."),
    "simulated trader": Phrase("There is no such simulated trader."),
    "trader": Phrase("There is no such trader."),
    "user": Phrase("There is no such user."),
    "webhook": Phrase("There is no such webhook."),
}


def not_found(noun: Missing, *place: str) -> NotFound:
    return NotFound("not_found", _NO_SUCH[noun], *place)


def throttled(code: str, detail: str, retry_seconds: int) -> Throttled:
    refusal = Throttled(code, detail)
    refusal.retry_seconds = retry_seconds
    return refusal
