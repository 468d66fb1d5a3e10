"""What a contract is, to its parties and to the exchange's staff."""

from datetime import date, datetime
from typing import Literal
from uuid import UUID

from marketday.clearing.values import Figure
from marketday.exchange.aftermath.contracts.postings import Kind
from marketday.exchange.foundation.people.details import Details
from marketday.exchange.foundation.views import View
from marketday.exchange.state.terms_of_sale import DeliveryTerms, SettlementKind

ContractStatus = Literal["open", "delivered", "paid", "completed", "disputed", "cancelled"]
Party = Literal["buyer", "seller", "carrier", "operator"]
MarkName = Literal["delivered", "paid", "disputed", "stands", "refunded", "cancelled"]


class Contract(View):
    """A buyer or seller that is null is the exchange itself. The other party's amount is null."""

    id: UUID
    number: int
    """Counts the market's contracts from 1."""
    market_id: UUID
    market_name: str
    commodity_id: str
    commodity: str
    """Its name when the auction opened."""
    unit: str
    currency: str
    practice: bool
    auction_id: UUID
    auction_number: int
    released: bool
    """Until its auction is, operators cannot see the contract, nor a dispute over it."""
    buyer_id: UUID | None
    buyer_name: str | None
    seller_id: UUID | None
    seller_name: str | None
    carrier_id: UUID | None
    carrier_name: str | None
    quantity: Figure
    buy_amount: Figure | None
    sell_amount: Figure | None
    transport: Figure
    commission_rate: Figure
    made_at: datetime
    status: ContractStatus
    delivered_at: datetime | None
    """When the buyer or an operator confirmed delivery."""
    settled_at: datetime | None
    """When the seller or an operator confirmed payment, or it was cancelled. It frees the buyer's credit.

    Under operator settlement: when the paper in `invoice_id` was paid in full.
    """
    delivery: DeliveryTerms
    delivery_on: date | None
    delivered_quantity: Figure | None
    """What is confirmed to have arrived. The dues follow it, while `quantity` and the amounts stay as they cleared."""
    claimed_quantity: Figure | None
    """A quantity that has been recorded, and still needs a party's agreement."""
    purchase_due: Figure | None
    """For the buyer and staff: in payable money after any repricing, and before refunds and tax."""
    sale_due: Figure | None
    """Likewise for the seller and staff, before commission."""
    commission_due: Figure | None
    refunded: Figure | None
    """Null for a carrier."""
    settlement: SettlementKind
    tax_rate: Figure
    """On the goods. 0 under direct settlement, where the parties make their own invoices."""
    due_on: date | None
    """Under direct settlement with `payment_days`: the last day for paying."""
    invoice_id: UUID | None
    """The caller's invoice or account sale that has it. For staff, the buyer's."""
    invoiced_at: datetime | None


class Due(View):
    """In payable money: due to the trader if positive, and from it if negative. A null trader is the operator."""

    trader_id: UUID | None
    kind: Kind
    amount: Figure


class Mark(View):
    mark: MarkName
    party: Party
    note: str | None
    refund: Figure | None
    quantity: Figure | None
    """What the mark says has arrived, if it gave a quantity."""
    confirms: bool
    """Whether it settled the delivered quantity. Quantities that were given before it no longer count."""
    at: datetime
    signature: str | None
    """The user or key that made it. For staff, and for the party whose mark it is."""


class Contacts(View):
    """A bank account is only for staff, its owner, and a buyer who pays that party directly."""

    buyer: Details
    seller: Details
    carrier: Details | None


class ContractDetail(Contract):
    contacts: Contacts
    awaits: list[Literal["buyer", "seller"]]
    """Who must still agree to `claimed_quantity`, by marking it delivered with that quantity."""
    goods: dict[str, str]
    """What is to be delivered, where lots differ: attributes by name, or each product's share."""
    dues: list[Due]
    """With any repricing and refunds. A trader gets its own, and staff all. Fees are on statements only.

    A trader's total in an auction is rounded once, so a due can be up to a coin from the contract's exact amount.
    """
    history: list[Mark]
    party: Party | None
    """What the caller is to this contract; null for an observer."""
