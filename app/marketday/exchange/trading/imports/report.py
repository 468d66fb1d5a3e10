"""What is sent for import, and the account that is given of it."""

from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager, suppress
from decimal import Decimal
from typing import Any, Literal, NamedTuple

from marketday.clearing.values import Figure
from marketday.exchange.foundation.views import View
from marketday.languages.marks import Sentence
from marketday.sheets.columns import Kind
from marketday.sheets.source import Hints
from marketday.sheets.table import Table

Change = Literal["created", "changed", "unchanged"]

SHOWN_ROWS = 100


class Upload(NamedTuple):
    content: bytes
    hints: Hints
    dry_run: bool

    def end_if_dry_run(self) -> None:
        """Call it last in a transaction that lies inside `undone_in_dry_run`."""
        if self.dry_run:
            raise _RollBack


class _RollBack(Exception):
    pass


def undone_in_dry_run() -> AbstractContextManager[None]:
    """A dry run does the real work and rolls it back, so that it meets every refusal that the import would."""
    return suppress(_RollBack)


class ImportColumn(View):
    name: str
    kind: Kind
    heading: str
    """As the file has it."""


class ImportRow(View):
    row: int
    change: Change
    values: dict[str, str | bool | list[str]]
    """As they were read, by column name."""


class ImportNote(View):
    """A choice that was made in reading the file."""

    code: str
    text: Sentence
    subject: str
    """The names or numbers in `text`."""


class ImportReport(View):
    """What an import did or, in a dry run, would do. An order of several rows counts once."""

    dry_run: bool
    rows: int
    created: int
    changed: int
    unchanged: int
    lowest_price: Figure | None
    highest_price: Figure | None
    """Over all the rows, so that a price that is far out shows even if its row is not among `first_rows`."""
    columns: list[ImportColumn]
    first_rows: list[ImportRow]
    notes: list[ImportNote]


def report_on(
    upload: Upload, table: Table, changes: Sequence[Change], by_row: Mapping[int, Change] | None = None
) -> ImportReport:
    """`changes` has one entry for each row, unless `by_row` says which rows share one."""
    by_row = by_row or {row.number: change for row, change in zip(table.rows, changes, strict=True)}
    priced = [column.name for column in table.columns if column.kind == "price" and column.name != "premium"]
    prices = [Decimal(text) for text in {row.values.get(name) for row in table.rows for name in priced} if text]
    counts = Counter(changes)
    return ImportReport(
        dry_run=upload.dry_run,
        rows=len(table.rows),
        created=counts["created"],
        changed=counts["changed"],
        unchanged=counts["unchanged"],
        lowest_price=min(prices, default=None),
        highest_price=max(prices, default=None),
        columns=[ImportColumn(name=c.name, kind=c.kind, heading=table.headings[c.name]) for c in table.columns],
        first_rows=[
            ImportRow(row=row.number, change=by_row[row.number], values=_shown(row.values, table))
            for row in table.rows[:SHOWN_ROWS]
        ],
        notes=[ImportNote.model_validate(note) for note in table.notes],
    )


def _shown(values: Mapping[str, Any], table: Table) -> dict[str, Any]:
    return {name: values[name] for name in table.headings if values.get(name) is not None}
