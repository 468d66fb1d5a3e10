"""Whose accounts the dues of contracts and fees go to. Each gives postings that add up to zero."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from operator import attrgetter
from typing import Literal, NamedTuple, Self
from uuid import UUID

from marketday.clearing.capabilities import Penalties
from marketday.clearing.registry import FORMATS
from marketday.clearing.values import EXACT
from marketday.db.paging import AnyRow
from marketday.db.tables.results import DUES

Kind = Literal["purchase", "sale", "transport", "commission", "fee", "penalty", "refund", "spread", "rounding"]

OPERATOR = None
"""Stands for the operator's account where a trader's id would. The exchange's own tenders go there too."""

_AS_MADE, _CHANGES = (attrgetter(*(f"{name}_{ending}" for name in DUES)) for ending in ("due", "change"))


class Posting(NamedTuple):
    trader_id: UUID | None
    kind: Kind
    amount: Decimal
    """Due to the account if positive, and from it if negative."""


class Deal(NamedTuple):
    """A contract's parties, with its dues or with a change in them."""

    buyer_id: UUID | None
    seller_id: UUID | None
    carrier_id: UUID | None
    purchase_due: Decimal
    sale_due: Decimal
    transport_due: Decimal
    commission_due: Decimal
    spread_due: Decimal

    @classmethod
    def of(cls, contract: AnyRow, dues: Iterable[Decimal]) -> Self:
        return cls(contract.buyer_id, contract.seller_id, contract.carrier_id, *dues)

    @classmethod
    def as_made(cls, contract: AnyRow) -> Self:
        return cls.of(contract, _AS_MADE(contract))

    @classmethod
    def as_repriced(cls, contract: AnyRow) -> Self:
        return cls.of(contract, map(EXACT.add, _AS_MADE(contract), _CHANGES(contract)))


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


def postings_so_far(contract: AnyRow) -> list[Posting]:
    refunds = transfer("refund", contract.refunded, contract.seller_id, contract.buyer_id)
    return [*contract_postings(Deal.as_repriced(contract)), *refunds]


def cancellation_postings(contract: AnyRow) -> list[Posting]:
    """Undoes the contract, with any repricing and refund."""
    return [posting._replace(amount=EXACT.minus(posting.amount)) for posting in postings_so_far(contract)]


def standing_quantity(contract: AnyRow) -> Decimal:
    """What its dues are for."""
    quantity: Decimal = contract.delivered_quantity or contract.quantity
    return quantity


def fee_kind(market_format: str) -> Literal["fee", "penalty"]:
    return "penalty" if isinstance(FORMATS[market_format], Penalties) else "fee"
