"""Whose accounts the dues of contracts and fees go to. Each gives postings that add up to zero."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Literal, NamedTuple, Protocol
from uuid import UUID

from marketday.clearing.values import EXACT

Kind = Literal["purchase", "sale", "transport", "commission", "fee", "penalty", "refund", "spread", "rounding"]

OPERATOR = None
"""Stands for the operator's account where a trader's id would. The exchange's own tenders go there too."""


class Posting(NamedTuple):
    trader_id: UUID | None
    kind: Kind
    amount: Decimal
    """Due to the account if positive, and from it if negative."""


class Deal(Protocol):
    """A contract's parties and its stored dues."""

    buyer_id: UUID | None
    seller_id: UUID | None
    carrier_id: UUID | None
    purchase_due: Decimal
    sale_due: Decimal
    transport_due: Decimal
    commission_due: Decimal
    spread_due: Decimal


def contract_postings(deal: Deal) -> list[Posting]:
    """Each party's dues were rounded apart from the others'. The operator bears what that leaves over."""
    paid, received = deal.purchase_due, deal.sale_due
    rounding = EXACT.subtract(EXACT.subtract(paid, received), EXACT.add(deal.transport_due, deal.spread_due))
    extras = (
        Posting(deal.carrier_id or deal.seller_id, "transport", deal.transport_due),
        *transfer("commission", deal.commission_due, deal.seller_id, OPERATOR),
        Posting(OPERATOR, "spread", deal.spread_due),
        Posting(OPERATOR, "rounding", rounding),
    )
    goods = [Posting(deal.buyer_id, "purchase", EXACT.minus(paid)), Posting(deal.seller_id, "sale", received)]
    return goods + [posting for posting in extras if posting.amount]


def transfer(kind: Kind, amount: Decimal, payer: UUID | None, payee: UUID | None) -> Iterator[Posting]:
    if amount:
        yield Posting(payer, kind, EXACT.minus(amount))
        yield Posting(payee, kind, amount)


def postings_so_far(deal: Deal, refunded: Decimal) -> list[Posting]:
    return [*contract_postings(deal), *transfer("refund", refunded, deal.seller_id, deal.buyer_id)]


def cancellation_postings(deal: Deal, refunded: Decimal) -> list[Posting]:
    """Undoes the contract, and any refund on it."""
    return [posting._replace(amount=EXACT.minus(posting.amount)) for posting in postings_so_far(deal, refunded)]
