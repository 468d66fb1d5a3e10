"""Graded orders: a column for each attribute, and one for each way in which a bid can compare it."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from marketday.clearing.graded.model import GradedRules
from marketday.sheets.cells.words import key_of
from marketday.sheets.columns import STATED_MEASURES, Column, Kind
from marketday.sheets.layouts.layout import DraftTerms, Layout, RowValues

_COMPARISONS = {"at_least": ("min", ">="), "at_most": ("max", "<="), "differs": ("not", "<>")}
_DECLARING = re.compile(r"(?i)attribute[ _:]+(.+)|(.+?)[ _](?:at[ _]least|at[ _]most|differs)")
_TAKEN = {"id", "trader", "side", "price", "quantity", "indivisible", "bid", "ask", "group"}
_TAKEN |= {key_of(column.name) for column in STATED_MEASURES}
_MOST_FREE_ATTRIBUTES = 60


class GradedLayout(Layout[GradedRules]):
    def columns(self, rules: GradedRules, headings: Sequence[str]) -> list[Column]:
        columns = super().columns(rules, headings)
        for name in _attributes(rules, headings):
            labels = (rules.labels_of(name) if rules.attributes else None) or ()
            kind: Kind = "text" if labels else "level"
            own = _own_heading(rules, name)
            other = f"attribute {name}" if own == name else None if key_of(name) in _TAKEN else name
            columns.append(Column(own, kind, labels=labels, alias=other, subject=name))
            for comparison, (word, sign) in _COMPARISONS.items():
                # A template offers no such column. A file that has one is read, so that its bids are refused.
                if not headings and comparison != "differs" and rules.is_unordered(name):
                    continue
                spellings = f"{word} {key_of(name)}, {key_of(name)} {word}, {key_of(name)} {sign}"
                columns.append(Column(f"{name} {comparison}", kind, spellings, labels=labels, subject=name))
        return [*columns, Column("indivisible", "flag", "all or nothing, all or none")]

    def put_terms(self, rules: GradedRules, draft: DraftTerms, columns: Sequence[Column]) -> None:
        for column in columns:
            if (name := column.subject) is None:
                draft.put_once(column.name)
            elif column.name != _own_heading(rules, name):
                draft.put_once(column.name, "requires", name, column.name.rpartition(" ")[2])
            elif draft.side == "sell":
                draft.put_once(column.name, "attributes", name)
            else:
                draft.put_once(column.name, "requires", name, "equals")

    def rows_of(self, rules: GradedRules, terms: Mapping[str, Any]) -> list[RowValues]:
        row_values = dict(terms)
        row_values |= {_own_heading(rules, name): value for name, value in terms.get("attributes", {}).items()}
        for name, requirement in terms.get("requires", {}).items():
            for comparison, value in requirement.items():
                row_values[_own_heading(rules, name) if comparison == "equals" else f"{name} {comparison}"] = value
        return [row_values]

    def headings_for(self, rules: GradedRules, orders: Iterable[Mapping[str, Any]]) -> list[str]:
        names = {name for terms in orders for field in ("attributes", "requires") for name in terms.get(field, ())}
        return [f"attribute {name}" for name in sorted(names)]


def _attributes(rules: GradedRules, headings: Sequence[str]) -> list[str]:
    """Where the rules name none, a heading must show that it is one, or any extra column would become one."""
    if rules.attributes:
        return list(rules.attributes)
    declared = (parts[1] or parts[2] for heading in headings if (parts := _DECLARING.fullmatch(heading)))
    names = [rules.waste.attribute] if rules.waste else []
    return list(dict.fromkeys([*names, *declared]))[:_MOST_FREE_ATTRIBUTES]


def _own_heading(rules: GradedRules, name: str) -> str:
    return name if rules.attributes and key_of(name) not in _TAKEN else f"attribute {name}"
