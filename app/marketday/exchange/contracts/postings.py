"""What contracts and fees come to in payable money. Each gives postings that add up to zero."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Literal, NamedTuple, Protocol
from uuid import UUID

from marketday.clearing.values import EXACT
from marketday.exchange.money import payable

Kind = Literal["purchase", "sale", "transport", "commission", "fee", "penalty", "refund", "spread", "rounding"]

OPERATOR = None
"""Stands for the operator's account where a trader's id would. The exchange's own tenders go there too."""


class Posting(NamedTuple):
    trader_id: UUID | None
    kind: Kind
    amount: Decimal
    """Due to the account if positive, and from it if negative."""


class Deal(Protocol):
    """A contract's parties and exact amounts, with its auction's rate and its market's minor unit."""

    buyer_id: UUID | None
    seller_id: UUID | None
    carrier_id: UUID | None
    buy_amount: Decimal
    sell_amount: Decimal
    transport: Decimal
    commission_rate: Decimal
    minor_unit: Decimal


def contract_postings(deal: Deal) -> list[Posting]:
    """Each party's sum is rounded by itself, so that it can check it. The operator bears what that leaves over."""
    spread = EXACT.subtract(EXACT.subtract(deal.buy_amount, deal.sell_amount), deal.transport)
    paid, received, transport, spread = (
        payable(amount, deal.minor_unit) for amount in (deal.buy_amount, deal.sell_amount, deal.transport, spread)
    )
    commission = payable(EXACT.multiply(received, deal.commission_rate if deal.seller_id else 0), deal.minor_unit)
    rounding = EXACT.subtract(EXACT.subtract(paid, received), EXACT.add(transport, spread))
    extras = (
        Posting(deal.carrier_id or deal.seller_id, "transport", transport),
        *transfer("commission", commission, deal.seller_id, OPERATOR),
        Posting(OPERATOR, "spread", spread),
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
