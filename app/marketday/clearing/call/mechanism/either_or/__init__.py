"""Clear commodities that either-or orders link: allocate, break ties, and price each within its clearing range."""

from collections.abc import Mapping

from marketday.clearing.call.mechanism.either_or.allocation import allocate
from marketday.clearing.call.mechanism.either_or.claims import make_claims
from marketday.clearing.call.mechanism.either_or.deadline import Deadline
from marketday.clearing.call.mechanism.either_or.pricing import clearing_ranges
from marketday.clearing.call.mechanism.either_or.settlement import Settlement
from marketday.clearing.call.mechanism.either_or.ties import serve_earliest_first
from marketday.clearing.call.model import CallBook, CallRules
from marketday.clearing.result import Result


def clear_linked(commodities: Mapping[str, CallRules], book: CallBook, solver_seconds: float) -> Result:
    deadline = Deadline(solver_seconds)
    claims = make_claims(commodities, book)
    network = allocate(claims, len(commodities), deadline)
    ranges = clearing_ranges(network)
    serve_earliest_first(claims, network.prices, deadline)
    return Settlement(commodities, book, claims, ranges).result()
