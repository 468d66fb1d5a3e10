"""An order as the exchange holds it, and as its trader is shown it."""

import secrets
from datetime import datetime
from decimal import Decimal
from typing import Any, Literal, NamedTuple, Self
from uuid import UUID

from pydantic_core import to_jsonable_python

from marketday.clearing import engine
from marketday.clearing.book import Rules, Side, Terms
from marketday.clearing.capabilities import Standing
from marketday.clearing.values import Figure, plain
from marketday.db.paging import AnyRow
from marketday.exchange.foundation.hashes import SALT_BYTES, receipt_of
from marketday.exchange.foundation.signatures import Receipt, Signer
from marketday.exchange.foundation.views import View

OrderStatus = Literal["live", "withdrawn", "voided"]


class Acknowledgement(View):
    """The fields that the exchange adds to an order's terms."""

    id: str
    trader: UUID
    book_id: UUID
    """Stands for the order in books and in the log."""
    revision: int
    status: OrderStatus
    receipt: str
    signed_receipt: str
    """A compact JWS, which shows anyone that the exchange gave this receipt."""
    salt: str
    """With it the trader can work the receipt out again, and show what it stands for."""
    placed_at: datetime
    entered_by: str | None
    """The operator who entered this revision for the trader, if one did."""
    filled: Figure
    """Where orders last, the quantity traded in earlier auctions."""


class StoredOrder(NamedTuple):
    """The latest revision of an order."""

    auction_id: UUID
    trader_id: UUID
    order_id: str
    book_id: UUID
    terms: dict[str, Any]
    placed_at: datetime
    group: str | None = None
    revision: int = 0
    status: OrderStatus = "live"
    receipt: bytes = b""
    salt: bytes = b""
    entered_by: str | None = None
    filled: Decimal = Decimal(0)
    fees: Decimal = Decimal(0)

    @classmethod
    def from_row(cls, row: AnyRow) -> Self:
        columns = row._mapping
        return cls(*(columns[name] for name in cls._fields))

    def at_revision(self, row: AnyRow) -> Self:
        """From a row of `revisions`."""
        return self._replace(**{name: value for name, value in row._asdict().items() if name != "round"})

    @property
    def side(self) -> Side:
        side: Side = self.terms["side"]
        return side

    @property
    def standing(self) -> Standing:
        return Standing(self.group, self.filled, self.fees)

    def revised(self, status: OrderStatus, terms: dict[str, Any], at: datetime, entered_by: str | None) -> Self:
        revision, salt = self.revision + 1, secrets.token_bytes(SALT_BYTES)
        receipt = receipt_of(salt, self.book_id, revision, self.trader_id, status, terms)
        return self._replace(
            revision=revision,
            status=status,
            terms=terms,
            salt=salt,
            receipt=receipt,
            placed_at=at,
            entered_by=entered_by,
        )

    def signed_receipt(self, signer: Signer, market_id: UUID) -> str:
        taken = (self.book_id, self.revision, self.receipt.hex(), self.placed_at)
        return signer.sign_receipt(Receipt(market_id, self.auction_id, *taken))

    def as_json(self, signer: Signer, market_id: UUID) -> dict[str, Any]:
        """Its terms, and the fields of an `Acknowledgement`."""
        return self.terms | {
            "id": self.order_id,
            "trader": str(self.trader_id),
            "book_id": str(self.book_id),
            "revision": self.revision,
            "status": self.status,
            "receipt": self.receipt.hex(),
            "signed_receipt": self.signed_receipt(signer, market_id),
            "salt": self.salt.hex(),
            "placed_at": to_jsonable_python(self.placed_at),
            "entered_by": self.entered_by,
            "filled": plain(self.filled),
        }


def terms_of(rules: Rules, order: StoredOrder) -> Terms:
    terms: Terms = engine.format_of(rules).terms_model.model_validate(order.terms)
    return terms
