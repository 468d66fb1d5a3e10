"""Discount and tender orders: a row for each tier or step."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from marketday.clearing.book import Rules
from marketday.clearing.discount.model import DiscountRules
from marketday.clearing.tender.model import TenderRules
from marketday.clearing.values import EXACT, plain
from marketday.languages.phrase import Phrase
from marketday.sheets.columns import Column
from marketday.sheets.layouts.layout import CellFault, DraftTerms, Layout, RowValues, price_column, quantity_column
from marketday.sheets.table import Row

_RANGE, _EXACT_AMOUNT, _BLOCK = ("from", "to", "price"), ("quantity", "total"), ("price", "quantity")


class DiscountLayout(Layout[DiscountRules]):
    def columns(self, rules: DiscountRules, headings: Sequence[str]) -> list[Column]:
        return _tier_columns(rules)

    def takes_several_rows(self, side: str) -> bool:
        return side == "sell"

    def put_terms(self, rules: DiscountRules, draft: DraftTerms, columns: Sequence[Column]) -> None:
        for index, row in enumerate(draft.rows):
            if draft.side == "buy":
                _put_block(draft, row)
            elif _is_block(row):  # One price for any quantity up to this.
                _check_block(row)
                ranged = {"from": plain(rules.quantity_step)} | row.values
                for column, name in (("from", "from"), ("quantity", "to"), ("price", "price")):
                    draft.put(row._replace(values=ranged), column, "tiers", index, name)
            else:
                _put_tier(draft, row, index)

    def rows_of(self, rules: DiscountRules, terms: Mapping[str, Any]) -> list[RowValues]:
        return [dict(tier) for tier in terms.get("tiers") or [terms]]


class TenderLayout(Layout[TenderRules]):
    def columns(self, rules: TenderRules, headings: Sequence[str]) -> list[Column]:
        return [*_tier_columns(rules), Column("all_or_nothing", "flag", "all or none, aon, todo o nada")]

    def takes_several_rows(self, side: str) -> bool:
        return True

    def put_terms(self, rules: TenderRules, draft: DraftTerms, columns: Sequence[Column]) -> None:
        for index, row in enumerate(draft.rows):
            if _is_block(row) != _is_block(draft.rows[0]):
                detail = Phrase("An order has steps (price and quantity) or tiers, not both. Write its rows alike.")
                raise CellFault("tiers_and_steps", detail, row.number, "price")
            if _is_block(row):
                _put_block(draft, row, "steps", index)
            else:
                _put_tier(draft, row, index)
        draft.put_once("all_or_nothing")

    def rows_of(self, rules: TenderRules, terms: Mapping[str, Any]) -> list[RowValues]:
        whole = {"all_or_nothing": True} if terms.get("all_or_nothing") else {}
        return [part | whole for part in terms.get("tiers") or terms["steps"]]


def _tier_columns(rules: Rules) -> list[Column]:
    return [
        price_column(rules, required=False),
        quantity_column(rules, required=False),
        quantity_column(rules, "from", "from quantity, from qty, min, min quantity, min qty, desde", required=False),
        quantity_column(rules, "to", "to quantity, to qty, up to, max, max quantity, max qty, hasta", required=False),
        Column("total", "money", "total price, total amount, importe"),
    ]


def _is_block(row: Row) -> bool:
    values = row.values
    return "from" not in values and "to" not in values and ("price" in values or "total" not in values)


def _check_block(row: Row) -> None:
    """A sheet may work out price times quantity in a column of its own, but the three must then agree."""
    for name in _BLOCK:
        if name not in row.values:
            raise CellFault("missing_field", Phrase("This is required."), row.number, name)
    worth = EXACT.multiply(*(Decimal(row.values[name]) for name in _BLOCK))
    if Decimal(row.values.get("total", worth)) != worth:
        detail = Phrase(
            "The price times the quantity is {worth}. Give a price or a total, or make them agree.", worth=worth
        )
        raise CellFault("mixed_tier", detail, row.number, "total")


def _put_block(draft: DraftTerms, row: Row, *place: str | int) -> None:
    for name in ("from", "to"):
        if name in row.values:
            detail = Phrase("A bid has a price and a quantity. Leave this empty.")
            raise CellFault("wrong_side", detail, row.number, name)
    _check_block(row)
    for name in _BLOCK:
        draft.put(row, name, *place, name)


def _put_tier(draft: DraftTerms, row: Row, index: int) -> None:
    for name in (*_RANGE, *_EXACT_AMOUNT):
        draft.put(row, name, "tiers", index, name)
