"""What a paper is: an invoice, an account sale or a credit note."""

from datetime import date, datetime
from typing import Literal
from uuid import UUID

from marketday.clearing.values import Figure
from marketday.exchange.foundation.people.details import Details
from marketday.exchange.foundation.views import View

PaperKind = Literal["invoice", "account_sale", "credit_note"]
LineKind = Literal["purchase", "sale", "transport", "commission", "fee", "penalty", "refund", "rounding"]
Direction = Literal["in", "out"]
"""Of money, as the operator sees it."""


class InvoiceLine(View):
    kind: LineKind
    contract_id: UUID | None
    contract_number: int | None
    commodity_id: str | None
    commodity: str | None
    quantity: Figure | None
    """On a credit note, the change."""
    unit: str | None
    price: Figure | None
    """For one unit, for display. `amount` was rounded with the trader's others, so it can be a coin off the product."""
    amount: Figure
    """Before tax. It is negative where it lowers the total, as commission does."""
    tax_rate: Figure


class Tax(View):
    rate: Figure
    net: Figure
    tax: Figure


class Invoice(View):
    """It never changes, but for `outstanding` and `overdue`."""

    id: UUID
    number: str
    """Its series and its place in that, such as INV-000012."""
    kind: PaperKind
    direction: Direction
    """Which way a positive total is paid. A credit note has that of the paper which it corrects."""
    trader_id: UUID
    currency: str
    practice: bool
    market_id: UUID
    market_name: str
    auction_id: UUID
    auction_number: int
    corrects_id: UUID | None
    corrects_number: str | None
    reason: str | None
    """For a credit note, where a person gave one."""
    issuer: Details
    """The exchange as it was then. Its bank account is there only if the trader has something to pay."""
    recipient: Details
    """The trader as it was then. Its bank account is there only if it has something to receive."""
    lines: list[InvoiceLine]
    taxes: list[Tax]
    net: Figure
    tax: Figure
    total: Figure
    """Negative on a credit note that lowers its paper."""
    outstanding: Figure
    """What is left of `total`, after payments and credit notes."""
    overdue: bool
    issued_at: datetime
    issued_on: date
    """In the market's time zone, like `due_on`."""
    due_on: date
