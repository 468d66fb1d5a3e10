"""What a notice is: a kind and its facts, with no words. Pages and e-mails put it in their reader's language."""

from datetime import date, datetime
from decimal import Decimal
from typing import Literal
from uuid import UUID

from pydantic import Field

from marketday.clearing.book import Side
from marketday.clearing.values import Figure
from marketday.exchange.aftermath.contracts.contract import Party
from marketday.exchange.aftermath.contracts.news import Stage
from marketday.exchange.aftermath.ledger.invoice import Direction, PaperKind
from marketday.exchange.aftermath.notices.choices import Kind
from marketday.exchange.foundation.views import View, unless_null
from marketday.languages.marks import Sentence


class SideTotal(View):
    side: Side
    quantity: Figure
    price: Figure | None
    """The average, before fees. Null where nothing traded."""
    commodity: str | None = unless_null()
    """With `unit`, where the auction had several."""
    unit: str | None = unless_null()


class ContractGist(View):
    id: UUID
    number: int
    part: Literal["buyer", "seller", "carrier"]
    """The reader's."""
    quantity: Figure
    counterparty: str | None
    """Null for a carrier, and where it is the exchange itself."""
    commodity: str | None = unless_null()
    """With `unit`, where the auction had several."""
    unit: str | None = unless_null()


class DisputeGist(View):
    contract_id: UUID
    contract_number: int
    mark: Literal["disputed", "stands", "refunded", "cancelled"]
    """That it began, or how it was resolved."""
    party: Party
    """Whose mark that is."""


class DeliveryGist(View):
    stage: Stage
    party: Party
    """Whose mark it is."""
    count: int
    """Of the reader's contracts. The fields below are of the first."""
    contract_id: UUID
    contract_number: int
    quantity: Figure
    commodity: str
    unit: str


class InvoiceGist(View):
    id: UUID
    number: str
    kind: PaperKind
    direction: Direction
    total: Figure
    due_on: date


class AnnulmentGist(View):
    reason: str
    commodities: list[str]
    """Their names. Empty if it was the whole auction."""


class Facts(View):
    """Each kind fills in its own."""

    final: bool | None = None
    """`result`: whether it makes contracts."""
    totals: list[SideTotal] = Field(default=[])
    """`result`: what the reader's orders got."""
    contract_count: int | None = None
    contracts: list[ContractGist] = Field(default=[])
    """`contract`: the first few."""
    fault: Sentence | None = None
    """`halted`: why, for operators and observers."""
    dispute: DisputeGist | None = None
    delivery: DeliveryGist | None = None
    invoice: InvoiceGist | None = None
    annulment: AnnulmentGist | None = None
    lapsed_count: int | None = None
    """`lapsed`: how many of the reader's standing orders did not go on into this auction, as its rules are new."""


class Notice(View):
    id: UUID
    kind: Kind
    data: Facts
    market_id: UUID
    market_name: str
    unit: str
    currency: str
    minor_unit: Decimal = Field(exclude=True)
    timezone: str
    practice: bool
    auction_id: UUID
    auction_number: int
    round: int
    closes_at: datetime
    """The auction's deadline as it now stands."""
    created_at: datetime
    read_at: datetime | None
