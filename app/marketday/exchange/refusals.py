"""The kinds of refusal beyond bad input, which is a plain `Fault`."""

from marketday.clearing.faults import Fault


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


def not_found(noun: str, *place: str) -> NotFound:
    return NotFound("not_found", f"There is no such {noun}.", *place)


def throttled(code: str, detail: str, retry_seconds: int) -> Throttled:
    refusal = Throttled(code, detail)
    refusal.retry_seconds = retry_seconds
    return refusal
