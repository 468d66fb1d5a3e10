"""Perishable orders: the plain layout, with times and falling prices."""

from collections.abc import Sequence

from marketday.clearing.perishable.model import PerishableRules
from marketday.sheets.columns import Column
from marketday.sheets.layouts.layout import Layout, price_column

_EXPIRY = "expires, expiry, expiry date, expiration, valid until, good until, best before, caduca, caducidad, vence"
_DUE = "due, due date, due time, needed, needed on, needed by, delivery date, entrega, fecha de entrega"


class PerishableLayout(Layout[PerishableRules]):
    def columns(self, rules: PerishableRules, headings: Sequence[str]) -> list[Column]:
        return [
            *super().columns(rules, headings),
            Column("expires_at", "end", _EXPIRY, required=True),
            Column("due_at", "end", _DUE),
            Column("ready_at", "time", "ready, harvest, harvest date, harvested, available from, cosecha"),
            price_column(rules, "harvest_price", "precio de cosecha", required=False),
            price_column(rules, "expiry_price", "precio de caducidad", required=False),
            Column("falls_from", "time", "baja desde"),
        ]
