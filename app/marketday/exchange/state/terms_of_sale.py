"""What follows a trade: where and when it is delivered, and who pays whom."""

from datetime import date, timedelta
from decimal import Decimal
from typing import Annotated, Literal, Self

from pydantic import ConfigDict, Field, PlainSerializer, PlainValidator

from marketday.clearing.faults import Fault
from marketday.clearing.reading import read_model
from marketday.clearing.values import Model, Share, Text
from marketday.exchange.foundation.calendar import ClockTime
from marketday.exchange.foundation.money import TaxRate
from marketday.exchange.foundation.views import unless_null
from marketday.languages.phrase import Phrase

Days = Annotated[int, Field(ge=0, le=365, strict=True)]
SettlementKind = Literal["direct", "operator"]


class CommodityDelivery(Model):
    """Each field that is given replaces the market's."""

    place: Annotated[Text, Field(max_length=200)] | None = unless_null()
    days_after: Days | None = unless_null()
    """Counted from the day on which the auction closes, in the market's time zone."""
    from_: ClockTime | None = Field(default=None, alias="from", exclude_if=lambda value: value is None)
    until: ClockTime | None = unless_null()
    terms: Text | None = unless_null()
    """In the operator's own words, such as packing and who unloads."""
    tolerance: Share | None = unless_null()


class DeliveryTerms(CommodityDelivery):
    tolerance: Share = Decimal(0)
    """The share by which a delivery may fall short, and be repriced without the seller's word."""

    def with_own(self, own: CommodityDelivery | None) -> Self:
        return self.model_copy(update={name: value for name, value in own or () if value is not None})

    def day_after(self, closing_day: date) -> date | None:
        return None if self.days_after is None else closing_day + timedelta(days=self.days_after)


class DirectSettlement(Model):
    """The parties pay each other, and say so."""

    model_config = ConfigDict(json_schema_serialization_defaults_required=False)

    kind: Literal["direct"] = "direct"
    payment_days: Days | None = unless_null()
    """From the day of delivery, or else of the auction. Without it no contract is ever overdue."""


class OperatorSettlement(Model):
    """Buyers pay the operator, who pays the sellers."""

    model_config = ConfigDict(json_schema_serialization_defaults_required=True)

    kind: Literal["operator"]
    payment_days: Days = 14
    """From an invoice's date until the buyer must have paid."""
    payout_days: Days = 21
    """From an account sale's date until the operator pays."""
    commission_tax_rate: TaxRate = Decimal(0)
    """The tax on the operator's commission and fees."""


_KINDS: dict[str, type[DirectSettlement | OperatorSettlement]] = {
    "direct": DirectSettlement,
    "operator": OperatorSettlement,
}


def _read_settlement(data: object) -> DirectSettlement | OperatorSettlement:
    if isinstance(data, DirectSettlement | OperatorSettlement):
        return data
    kind = data.get("kind", "direct") if isinstance(data, dict) else "direct"
    if not isinstance(kind, str) or kind not in _KINDS:
        raise Fault("invalid_value", Phrase("Use one of: {choices}.", choices=", ".join(_KINDS)), "settlement", "kind")
    try:
        return read_model(_KINDS[kind], data)
    except Fault as fault:
        raise fault.within("settlement") from None


Settlement = Annotated[
    DirectSettlement | OperatorSettlement,
    PlainValidator(_read_settlement, json_schema_input_type=DirectSettlement | OperatorSettlement),
    PlainSerializer(lambda settlement: settlement, return_type=DirectSettlement | OperatorSettlement),
]
