"""A file as people really save it gives the same orders as a clean one."""

import pytest

from tests.sheets.files import faults, limits, refusal, rewritten, sheet_of, workbook

CLEAN = "id,trader,side,price,quantity\nb1,Müller,buy,4.5,1200\ns1,Peña,sell,4.2,30\n"
RIGHT = [("b1", "Müller", "buy", "4.5", "1200"), ("s1", "Peña", "sell", "4.2", "30")]
HEADER = ["id", "trader", "side", "price", "quantity"]
ROWS = [["b1", "Müller", "buy", 4.5, 1200], ["s1", "Peña", "sell", 4.2, 30]]
SHORT = ["side", "price", "quantity"]
ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman", "cp850")

FORMS = {
    **{encoding: CLEAN.encode(encoding) for encoding in ENCODINGS},
    "accents apart": CLEAN.replace("ü", "u\u0308"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "mixed line ends": CLEAN.replace("\n", "\r", 1).rstrip(),
    "semicolons": CLEAN.replace(",", ";"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "tabs": CLEAN.replace(",", "\t"),
    "Unicode Text": CLEAN.replace(",", "\t").encode("utf-16"),
    "sep line": "sep=;\r\n" + CLEAN.replace(",", ";"),
    "sep line with a mark": ("sep=~\n" + CLEAN.replace(",", "~")).encode("utf-8-sig"),
    "spaces after commas": CLEAN.replace(",", ", "),
    "title": "Orders, week 12; prices in EUR per kg\nSent by,Ana\n\n" + CLEAN,
    "empty rows": "\n\n" + CLEAN.replace("\n", "\n,,,,\n  \n"),
    "empty columns": "".join(f",{line.replace(',', ',,', 1)},\n" for line in CLEAN.splitlines()),
    "trailing commas on rows": CLEAN.replace("0\n", "0,\n"),
    "extra columns": "id,note,trader,side,price,price last week,quantity,total\n"
    'b1,"wet,\nsoft",Müller,buy,4.5,9,1200,5400\ns1,,Peña,sell,4.2,9,30,126\n',
    "case and spacing": CLEAN.replace("id,trader,side,price,quantity", " ID ,TRADER,Side\xa0,  Price,QUANTITY"),
    "order": "quantity,side,trader,price,id\n1200,buy,Müller,4.5,b1\n30,sell,Peña,4.2,s1\n",
    "units": CLEAN.replace("price,quantity", "Price (EUR/kg),Quantity [kg]"),
    "units unbracketed": CLEAN.replace("price,quantity", "price_eur_per_kilo,Qty in kgs"),
    "row of units": CLEAN.replace("quantity\n", "quantity\n,,,€/kg,kg\n"),
    "row of dashes": CLEAN.replace("quantity\n", "quantity\n-,-,-,-,-\n"),
    "qty, bid, ask": CLEAN.replace("quantity", "qty").replace("buy", "Bid").replace("sell", "ASK"),
    "volume, B, S": CLEAN.replace("quantity", "Volume").replace("buy", "B").replace("sell", "s"),
    "offer": CLEAN.replace("sell", "offer").replace("side", "Buy/Sell").replace("id,", "Order ID,"),
    "bid and offer columns": "id,trader,Bid,Offer (EUR/kg),qty\nb1,Müller,4.5,,1200\ns1,Peña,,4.2,30\n",
    "Spanish": "Referencia;Empresa;Tipo;Precio;Cantidad\nb1;Müller;compra;4,50;1.200\ns1;Peña;Venta;4,20;30\n",
    "header again": CLEAN.replace("\ns1", "\nid,trader,side,price,quantity\ns1"),
    "totals": CLEAN + "Total,,,8.7,1230\n",
    "totals in the side column": CLEAN + ",,TOTAL:,8.7,1230\n",
    "subtotals": CLEAN.replace("\ns1", "\n,Müller Total,,4.5,1200\ns1") + ",Grand total,,,1230\n",
    "workbook": workbook(HEADER, *ROWS),
    "workbook noise": rewritten(workbook(HEADER, *ROWS), b"<v>4.2</v>", b"<v>4.1999999999999993</v>"),
    "workbook that understates its size": rewritten(workbook(HEADER, *ROWS), b'ref="A1:E3"', b'ref="A1:E2"'),
    "workbook with title and totals": workbook(
        ["Week 12"], [], *(["", *row] for row in (HEADER, *ROWS)), ["Total", "", "", "", "", "=SUM(F4:F5)"]
    ),
    "workbook with text and formats": workbook(
        HEADER,
        ["b1", "Müller", "buy", "4,50", (1200, '#,##0" kg"')],
        ["s1", "Peña", "sell", (4.2, "#,##0.00 [$€-C0A]"), 30],
    ),
    "workbook with other sheets": workbook(Notes=[["Read me"]], _Old=[HEADER, ROWS[0]], Orders=[HEADER, *ROWS]),
}


@pytest.mark.parametrize("form", FORMS)
def test_form_gives_the_clean_files_orders(form):
    orders = sheet_of(FORMS[form]).orders
    assert [(order.id, order.trader, *order.terms.as_json().values()) for order in orders] == RIGHT


def named(name, encoding):
    return f"trader,side,price,quantity\n{name},buy,4,1\n".encode(encoding)


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Łódź Świeże", "cp1250"), ("Dvořák", "cp1250"), ("Çiftliği Işık", "cp1254"), ("Cœur d’Anjou", "cp1252")],  # noqa: RUF001
)
def test_latin_code_page_is_told_by_its_letters_and_said(name, encoding):
    sheet = sheet_of(named(name, encoding))
    assert (sheet.orders[0].trader, sheet.table.notes[0].subject) == (name, encoding)


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Ферма Заря", "cp1251"), ("Αγρόκτημα", "cp1253"), ("山田農園", "cp932"), ("绿色农场", "gbk")],
)
def test_other_script_is_told_by_a_known_name_or_a_hint_and_never_garbled(name, encoding):
    content = named(name, encoding)
    assert sheet_of(content, names=[name]).orders[0].trader == name
    assert sheet_of(content, encoding=encoding).orders[0].trader == name
    assert faults(content) == [(2, "trader", "ambiguous_encoding")]


def test_doubtful_text_in_a_column_that_is_not_read_does_no_harm():
    assert limits("side,price,quantity,note\nbuy,4,1,山田\n".encode("cp932")) == [("buy", "4", "1")]


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (b"", "empty_sheet"),
        (b"side,price,quantity\n", "no_rows"),
        (b"b1,buy,4,1\n", "no_header"),
        (b"side,quantity\nbuy,1\n", "missing_column"),
        (b"side,price,cases,amount\nbuy,4,10,40\n", "missing_column"),
        (b"side,price,quantity\nbuy,#DIV/0!,1\n", "invalid_number"),
        (b"side,price,Price,quantity\nbuy,4,5,1\n", "repeated_column"),
        (CLEAN.encode() + b"s2,Jos\xe9,sell,4,1\n", "invalid_encoding"),
        (b'side,price,quantity,note\nbuy,4,1,"wet\nbuy,5,1,\n', "open_quote"),
        (b"side,price,quantity\nbuy,1,250,10\n", "too_many_cells"),
        (b"side,price,quantity,note\nbuy,4,25,10,\n", "too_many_cells"),
        (b"side,price,quantity,\nbuy,4,25,10\n", "too_many_cells"),
        (b"id,side,price,quantity\nTotal,buy,8.7,30\n", "totals_row"),
        (b"side,price,quantity\nbuy,4,1\n,4,1\n", "missing_field"),
        (b"\xd0\xcf\x11\xe0 old", "not_a_spreadsheet"),
        (workbook(HEADER, *ROWS)[:-40], "not_a_spreadsheet"),
        (workbook(SHORT, ["buy", "=2+2", 1]), "unreadable_cell"),
        (workbook(SHORT, ["buy", (4200, "#,##0.0,"), 1]), "unreadable_cell"),
        (rewritten(workbook(SHORT, ["buy", 4, 1]), b'"B2"><v>4', b'"B2" t="e"><v>#N/A'), "unreadable_cell"),
        (workbook(A=[HEADER, *ROWS], B=[HEADER, *ROWS]), "ambiguous_sheet"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_file_that_cannot_be_trusted_is_refused_with_its_cause(content, code):
    assert refusal(content).code == code


def test_sheet_can_be_chosen():
    assert limits(workbook(A=[HEADER, ROWS[0]], B=[HEADER, ROWS[1]]), sheet="b") == [("sell", "4.2", "30")]


def test_trader_whose_name_begins_with_total_is_no_totals_row():
    assert len(limits("trader,side,price,quantity\nTotal Sample Fruit,buy,4,1\n")) == 1


def test_every_fault_is_listed_by_row_and_column():
    content = "Week 12\n\nSide,Price (EUR),Qty\nhold,four,1\nbuy,4.255,1.5\nbuy,4.2,1\nsell,,-3\n"
    assert sorted(faults(content)) == [
        (4, "Price (EUR)", "invalid_number"),
        (4, "Side", "invalid_side"),
        (5, "Price (EUR)", "off_tick"),
        (5, "Qty", "off_step"),
        (7, "Price (EUR)", "missing_field"),
        (7, "Qty", "not_positive"),
    ]


def test_equal_rows_stay_two_orders_with_the_same_ids_in_any_copy_of_the_file():
    ids = sheet_of("side,price,quantity\nbuy,4.2,1\nbuy,4.2,1\nbuy,5,1\n").lasting_ids()
    assert len(set(ids)) == 3
    assert set(sheet_of("Qty;Price;Side\n1;5,00;B\n1;4,20;B\n1;4,2;bid\n").lasting_ids()) == set(ids)


def test_file_past_a_limit_is_refused():
    rows = b"<row><c><v>1</v></c></row>" * 100_060
    small = workbook(SHORT, ["buy", 4, 1])
    assert refusal(b" " * (10 * 2**20 + 1)).code == "too_large"
    assert refusal("side,price,quantity\n" + "b,4,1\n" * 100_001).code == "too_many_rows"
    assert refusal(rewritten(small, b"</sheetData>", rows + b"</sheetData>")).code == "too_many_rows"
    assert refusal(rewritten(small, b"<sheetData>", b" " * 2**26 + b"<sheetData>")).code == "workbook_too_large"


def test_one_cell_in_a_workbooks_far_corner_costs_no_memory():
    corner = b'<row r="200000"><c r="XFD200000"><v>1</v></c></row></sheetData>'
    assert limits(rewritten(workbook(SHORT, ["buy", 4, 1]), b"</sheetData>", corner)) == [("buy", "4", "1")]
