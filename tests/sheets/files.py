"""Files as people save them, and what is read from them."""

import io
import zipfile
from zoneinfo import ZoneInfo

import pytest
import xlsxwriter

from marketday.clearing import engine
from marketday.clearing.faults import Fault
from marketday.sheets.assortments import FoundInSheet
from marketday.sheets.orders import read_orders
from marketday.sheets.source import Hints, Measures, Source

MARKET = Measures("EUR", "kg", ZoneInfo("Europe/Madrid"))


def workbook(*rows, **sheets):
    """A cell is a value, or a value and its number format. Sheets named with an underscore are hidden."""
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True, "default_date_format": "dd/mm/yyyy hh:mm"}) as book:
        for name, content in (sheets or {"Sheet1": rows}).items():
            sheet = book.add_worksheet(name)
            if name.startswith("_"):
                sheet.hide()
            for number, row in enumerate(content):
                for position, cell in enumerate(row):
                    value, *shown = cell if isinstance(cell, tuple) else (cell,)
                    sheet.write(number, position, value, *(book.add_format({"num_format": each}) for each in shown))
    return out.getvalue()


def rewritten(content, old, new):
    """A workbook with a piece of its first sheet's XML replaced."""
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as copy:
        for name in source.namelist():
            xml = source.read(name)
            assert old in xml or not name.endswith("sheet1.xml")
            copy.writestr(name, xml.replace(old, new) if name.endswith("sheet1.xml") else xml)
    return out.getvalue()


def sheet_of(content, rules=None, measures=MARKET, names=(), trader=None, assortment=None, **hints):
    source = Source(content.encode() if isinstance(content, str) else content, Hints(**hints), measures, names)
    sheet = read_orders(source, assortment or FoundInSheet(engine.read_rules(rules or {})), lambda name: name or trader)
    sheet.table.check()
    return sheet


def terms(content, rules=None, **options):
    return [order.terms.as_json() for order in sheet_of(content, rules, **options).orders]


def limits(content, rules=None, **options):
    return [(each["side"], each["price"], each["quantity"]) for each in terms(content, rules, **options)]


def refusal(content, rules=None, **options):
    with pytest.raises(Fault) as raised:
        sheet_of(content, rules, **options)
    return raised.value


def faults(content, rules=None, **options):
    return [(fault.row, fault.column, fault.code) for fault in refusal(content, rules, **options).faults]
