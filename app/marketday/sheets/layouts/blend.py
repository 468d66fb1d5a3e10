"""Blend orders: a row for each point of the schedule, and a row for each lot that a bid rates."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import pairwise, zip_longest
from typing import Any

from marketday.clearing.blend.model import BlendRules
from marketday.languages.phrase import Phrase
from marketday.sheets.columns import Column
from marketday.sheets.layouts.layout import CellFault, DraftTerms, Layout, RowValues, price_column
from marketday.sheets.table import Row

_POINT = ("price", "quantity")
_RATING = ("factor", "premium", "excluded")


class BlendLayout(Layout[BlendRules]):
    def columns(self, rules: BlendRules, headings: Sequence[str]) -> list[Column]:
        shares = [Column(f"share {product}", "share", alias=product) for product in rules.products]
        limits = [
            Column(f"{end} {product}", "share", alias=f"{product} {end}")
            for product in rules.products
            for end in ("min", "max")
        ]
        return [
            *super().columns(rules, headings),
            Column("lat", "degrees", "latitude, latitud"),
            Column("lon", "degrees", "lng, long, longitude, longitud"),
            *shares,
            Column("description", synonyms="descripcion"),
            *limits,
            Column("rated_lot", synonyms="lote valorado"),
            Column("factor", "share"),
            price_column(rules, "premium", "prima", required=False),
            Column("excluded", "flag", "exclude, excluido"),
        ]

    def varieties(self, rules: BlendRules) -> Sequence[str]:
        return rules.products

    def takes_several_rows(self, side: str) -> bool:
        return True

    def could_be_one_order(self, rows: Sequence[Row]) -> bool:
        points = [row.values for row in rows if all(name in row.values for name in _POINT)]
        direction = -1 if rows[0].values.get("side") == "buy" else 1
        return all(
            (Decimal(after["price"]) - Decimal(before["price"])) * direction > 0
            and Decimal(after["quantity"]) >= Decimal(before["quantity"])
            for before, after in pairwise(points)
        )

    def put_terms(self, rules: BlendRules, draft: DraftTerms, columns: Sequence[Column]) -> None:
        points = [row for row in draft.rows if "rated_lot" not in row.values or row.values.keys() & set(_POINT)]
        points = points or [draft.rows[0]]
        draft.terms["schedule"] = [{} for _ in points]
        for index, row in enumerate(points):
            for name in _POINT:
                draft.put(row, name, "schedule", index, name)
        for name in ("lat", "lon"):
            draft.put_once(name, "location", name)
        draft.put_once("description")
        for product in rules.products:
            draft.put_once(f"share {product}", "composition", product)
            for end in ("min", "max"):
                draft.put_once(f"{end} {product}", "recipe", product, end)
        for row in draft.rows:
            _put_rating(draft, row)

    def rows_of(self, rules: BlendRules, terms: Mapping[str, Any]) -> list[RowValues]:
        whole = dict(terms.get("location") or {})
        if "description" in terms:
            whole["description"] = terms["description"]
        whole |= {f"share {product}": share for product, share in terms.get("composition", {}).items()}
        for product, limits in terms.get("recipe", {}).items():
            whole |= {f"{end} {product}": share for end, share in limits.items()}
        ratings = [{"rated_lot": lot} | rating for lot, rating in terms.get("lots", {}).items()]
        rows = zip_longest(terms["schedule"], ratings, [whole], fillvalue=RowValues())
        return [point | rating | others for point, rating, others in rows]


def _put_rating(draft: DraftTerms, row: Row) -> None:
    if lot := row.values.get("rated_lot"):
        draft.terms.setdefault("lots", {}).setdefault(lot, {})
        draft.cells["lots", lot] = (row.number, "rated_lot")
        for name in _RATING:
            draft.put(row, name, "lots", lot, name)
    elif any(row.values.get(name) for name in _RATING):
        raise CellFault("missing_field", Phrase("Say which lot this row rates, by its id."), row.number, "rated_lot")
