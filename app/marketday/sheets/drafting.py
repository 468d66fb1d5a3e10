"""From an order's rows to its terms, under the rules of its commodity."""

from collections.abc import Sequence

from marketday.clearing import engine
from marketday.clearing.book import Rules, Terms
from marketday.clearing.call.model import MAX_ALTERNATIVES
from marketday.languages.phrase import Phrase
from marketday.sheets.assortments import Assortment, SheetCommodity
from marketday.sheets.layouts import layout_of
from marketday.sheets.layouts.layout import CellFault, DraftTerms
from marketday.sheets.order_columns import alternative_columns, layout_columns
from marketday.sheets.table import Row, Table


class Drafting:
    def __init__(self, assortment: Assortment, table: Table) -> None:
        self._assortment, headings = assortment, list(table.headings)
        self.layout = layout_of(assortment.rules)
        self.commodity_column = next((each.name for each in table.columns if each.names_commodity == "own"), "")
        self._unnamed = assortment.unnamed()
        self._named_rules = {each.id: each.rules for each in assortment.commodities.values()}
        self._columns = {id(rules): self.layout.columns(rules, headings) for rules in assortment.distinct_rules()}
        everyones = [column.name for column in layout_columns(assortment, headings)]
        self._foreign = {
            key: [name for name in everyones if all(name != column.name for column in own)]
            for key, own in self._columns.items()
        }
        pairs = alternative_columns(assortment, MAX_ALTERNATIVES)
        self._alternatives = [pair for pair in pairs if any(column.name in table.headings for column in pair)]

    def commodity_of(self, row: Row) -> SheetCommodity | None:
        named = row.values.get(self.commodity_column)
        return self._unnamed if named is None else self._assortment.commodities[named]

    def rules_of(self, row: Row) -> Rules:
        commodity = self.commodity_of(row)
        return commodity.rules if commodity else self._assortment.rules

    def draft(self, rows: Sequence[Row]) -> DraftTerms:
        draft, rules = DraftTerms(rows, rows[0].values["side"]), self.rules_of(rows[0])
        draft.put_once("side")
        if self._assortment.are_named and self.commodity_column:
            draft.put_once(self.commodity_column, "commodity")
        for name in self._foreign[id(rules)]:
            if row := next((row for row in rows if name in row.values), None):
                detail = Phrase("This column is for other products. Leave it empty.")
                raise CellFault("unknown_field", detail, row.number, name)
        self.layout.put_terms(rules, draft, self._columns[id(rules)])
        given = (pair for pair in self._alternatives if any(column.name in rows[0].values for column in pair))
        for index, pair in enumerate(given):
            draft.put_once(pair.commodity.name, "alternatives", index, "commodity")
            draft.put_once(pair.price.name, "alternatives", index, "price")
        return draft

    def read_terms(self, draft: DraftTerms) -> Terms:
        if self._assortment.are_named:
            return engine.read_terms(self._assortment.rules, draft.terms, self._named_rules)
        return engine.read_terms(self.rules_of(draft.rows[0]), draft.terms)
