"""Workbooks of any length hold what they were given."""

import io
from datetime import date, datetime
from decimal import Decimal

import openpyxl
import pytest

from marketday.sheets.columns import Column
from marketday.sheets.files.writing import MOST_ROWS_IN_MEMORY, Code, Sheet, write_sheet
from marketday.sheets.source import Source
from marketday.sheets.table import read_table

TEXTS = ["=1+1", "<r>Sample & Sons</r>", "<r><t>Sample</t></r>", Code("0012")]


@pytest.mark.parametrize("rows", [len(TEXTS), MOST_ROWS_IN_MEMORY + 1])
def test_text_stays_text_in_a_workbook(rows):
    texts = (TEXTS * rows)[:rows]
    sheet = Sheet("Sample", ["name", "sum", "day"], [[text, Decimal("1.25"), date(2027, 3, 4)] for text in texts])
    content = write_sheet(sheet, "xlsx")
    _, *read = openpyxl.load_workbook(io.BytesIO(content), data_only=True).active.values
    assert read == [(text, 1.25, datetime(2027, 3, 4)) for text in texts]  # noqa: DTZ001 (a workbook has no zone)
    assert [row.values["name"] for row in read_table(Source(content), lambda _: [Column("name")]).rows] == texts
