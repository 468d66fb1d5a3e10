"""Payments from a spreadsheet: read rightly or refused, and never recorded twice."""

import csv
import io
import uuid
from datetime import date

import pytest

from tests.harness.cash import Week, left_on, outstanding, pay
from tests.harness.downloads import rows_of
from tests.harness.exchange import ok, refusal
from tests.sheets.files import workbook


@pytest.fixture(scope="module", autouse=True)
def _three_currencies(exchange):
    for currency in ("EUR", "USD", "MXN"):
        exchange.market(currency=currency)


@pytest.fixture
def shop(exchange):
    return exchange.trader()


def send(exchange, content, **query):
    return exchange.operator.post("/payments/import", content=content, params=query)


def recorded(trader):
    return sorted((p["paid_on"], p["direction"], p["amount"], p["currency"]) for p in trader.items("/payments"))


def faults(answer):
    assert answer.status_code == 422, answer.text
    return [(fault["row"], fault["column"], fault["code"]) for fault in answer.json()["faults"]]


def notes(report):
    return {note["code"]: note["subject"] for note in report["notes"]}


@pytest.mark.parametrize(
    ("sheet", "query", "direction"),
    [
        ("date,trader,amount,currency,direction\n2025-01-03,@,1250.50,eur,In", {}, "in"),
        ("Fecha;Comerciante;Importe;Sentido\n3 de enero de 2025;@;1.250,50 €;Salida", {}, "out"),
        ("Date (dd/mm/yyyy),Name,Amount (EUR)\n03/01/2025,@,1250.5", {"direction": "out"}, "out"),
        ("date,trader,money in,money out\n01/03/2025,@,0.00,€1250.50", {"dates": "month_first"}, "out"),
        ("date,trader,in,out\n2025-01-03 00:10+01:00,@,1250.50,-", {"currency": "EUR"}, "in"),
        ("Payments in EUR\ndate,trader,received\n2025-01-03,@,1250.50", {}, "in"),
        ("date,trader,Paid in EUR\n2025-01-03,@,1250.50", {"direction": "out"}, "out"),
        ("date,trader,amount_in_eur\n2025-01-03,@,1250.50", {"direction": "out"}, "out"),
        ("date,trader,Amount in (EUR)\n2025-01-03,@,1250.50", {"direction": "out"}, "in"),
        ("date,trader,Received in EUR\n2025-01-03,@,1250.50", {"direction": "out"}, "in"),
        ("date,trader,out\n,,EUR\n2025-01-03,@,1250.50\n,Total,1250.50", {}, "out"),
    ],
)
def test_a_payment_is_read_as_an_operator_writes_it(exchange, shop, sheet, query, direction):
    assert ok(send(exchange, sheet.replace("@", shop.name), **query))["created"] == 1
    assert recorded(shop) == [("2025-01-03", direction, "1250.5", "EUR")]


def test_a_workbook_may_mix_currencies(exchange, shop):
    day = date(2025, 1, 3)
    rows = ([day, shop.id, (10.1, '#,##0.00 "€"'), "cobro"], [day, shop.id, (7, '"USD" 0.00'), "pago"])
    ok(send(exchange, workbook(["date", "trader", "amount", "type"], *rows)))
    assert recorded(shop) == [("2025-01-03", "in", "10.1", "EUR"), ("2025-01-03", "out", "7", "USD")]


@pytest.mark.parametrize(
    ("row", "column", "code"),
    [
        ("2025-01-03;@;-5;EUR;out", "amount", "negative_amount"),
        ("2025-01-03;@;(5.00);EUR;in", "amount", "invalid_number"),
        ("2025-01-03;@;5.00-;EUR;in", "amount", "invalid_number"),
        ("2025-01-03;@;—€5;EUR;in", "amount", "invalid_number"),
        ("2025-01-03;@;5.00 DR;EUR;in", "amount", "unknown_currency"),
        ("2025-01-03;@;5k;EUR;in", "amount", "unknown_currency"),
        ("2025-01-03;@;1,250;EUR;in", "amount", "ambiguous_number"),
        ("2025-01-03;@;5.0001;EUR;in", "amount", "off_minor_unit"),
        ("2025-01-03;@;0;EUR;in", "amount", "missing_field"),
        ("2025-01-03;@;$5;EUR;in", "amount", "wrong_currency"),
        ("2025-01-03;@;$5;;in", "amount", "missing_currency"),
        ("2025-01-03;@;5;;in", "currency", "missing_currency"),
        ("2025-01-03;@;5;XTS;in", "currency", "unknown_currency"),
        ("2025-01-03;@;5;EUR;", "direction", "missing_direction"),
        ("2025-01-03;@;5;EUR;credit", "direction", "invalid_direction"),
        ("2025-01-03;@;5;EUR;pago", "direction", "invalid_direction"),
        ("03/01/2025;@;5;EUR;in", "date", "ambiguous_date"),
        ("2999-01-03;@;5;EUR;in", "date", "invalid_date"),
        (";@;5;EUR;in", "date", "missing_field"),
        ("2025-01-03;;5;EUR;in", "trader", "missing_field"),
        ("2025-01-03;Nobody Sample;5;EUR;in", "trader", "unknown_trader"),
        ("2025-01-03;Total;5;EUR;in", "trader", "totals_row"),
        ("2025-01-03;@;5;EUR;in;Subtotal", None, "totals_row"),
    ],
)
def test_a_row_that_leaves_any_doubt_is_refused(exchange, shop, row, column, code):
    sheet = f"date;trader;amount;currency;direction;remarks\n{row}".replace("@", shop.name)
    assert faults(send(exchange, sheet)) == [(2, column, code)]


def test_thousandths_are_not_inferred_from_other_amounts(exchange, shop):
    sheet = f"date;trader;in\n2025-01-03;{shop.id};12,50\n2025-01-03;{shop.id};1,250"
    assert faults(send(exchange, sheet, currency="EUR")) == [(3, "in", "ambiguous_number")]
    ok(send(exchange, sheet.replace("1,250", "1.250"), currency="EUR"))
    assert [amount for _, _, amount, _ in recorded(shop)] == ["12.5", "1250"]


def test_every_faulty_row_is_named_and_none_is_recorded(exchange, shop):
    rows = ["a,2025-01-03,5,,", "b,2025-01-03,5,6,", "c,2999-01-01,5,,", "a,2025-01-03,5,,", "d,2025-01-03,5,,out"]
    sheet = "\n".join(["id,date,in,out,direction,trader", *(f"{shop.id}{row},{shop.id}" for row in rows)])
    assert faults(send(exchange, sheet, currency="EUR")) == [
        (3, "out", "several_amounts"),
        (4, "date", "invalid_date"),
        (5, "id", "repeated_value"),
        (6, "direction", "invalid_direction"),
    ]
    assert faults(send(exchange, "date,trader,debit\n2025-01-03,x,5")) == [(1, "amount", "missing_column")]
    assert recorded(shop) == []


def test_a_file_is_recorded_once_and_a_reversed_payment_stays_reversed(exchange, shop):
    header, row = "date,trader,in,currency\n", f"2025-01-03,{shop.name},5,EUR\n"
    assert ok(send(exchange, header + row * 2, dry_run=True))["created"] == 2
    assert recorded(shop) == []
    assert notes(ok(send(exchange, header + row * 2))) == {"ids_made": ""}
    first = min(each["id"] for each in shop.items("/payments"))
    ok(exchange.operator.post(f"/payments/{first}/reverse"))

    again = ok(send(exchange, header + f"3 Jan 2025,{shop.id},€5.00,\n" * 2))
    assert (again["created"], again["unchanged"], notes(again)["payments_reversed"]) == (0, 2, "2")
    assert outstanding(shop) == {"to_receive": "5", "deposit": "5"}


def test_a_row_like_a_payment_entered_by_hand_gets_a_note_and_a_changed_one_is_refused(exchange, shop):
    by_hand = ok(pay(exchange, shop, 5, paid_on="2025-01-03"))
    sheet = f"date,trader,in,currency,id\n2025-01-03,{shop.id},5,EUR,"
    assert notes(ok(send(exchange, sheet, dry_run=True)))["payments_alike"] == "2"
    assert ok(send(exchange, sheet + by_hand["id"]))["unchanged"] == 1
    assert faults(send(exchange, sheet.replace(",5,", ",6,") + by_hand["id"])) == [(2, "id", "payment_differs")]


def test_a_papers_number_says_who_and_in_which_currency(exchange):
    week = Week(exchange)
    _, invoice, _ = week.invoiced(tomatoes=(1, 100))
    header, number = "date,trader,invoice,in,out\n", invoice["number"]
    rows = [f"{week.grower.name},{number},4,", f",{number},,4", f",{number},$4,", ",INV-999999,4,"]
    assert [code for *_, code in faults(send(exchange, header + "\n".join(f"2025-01-03,{row}" for row in rows)))] == [
        "wrong_trader",
        "wrong_direction",
        "wrong_currency",
        "unknown_invoice",
    ]
    ok(send(exchange, f"{header}2025-01-03,,inv {int(number[4:])},100,"))
    assert left_on(exchange, invoice) == ["4"]


def test_a_legal_name_finds_its_trader_unless_another_has_that_name(exchange, shop):
    legal_name = f"Sample {uuid.uuid4().hex} SL"
    ok(shop.patch(f"/traders/{shop.id}", json={"legal_name": legal_name}))
    sheet = f"date,trader,in,currency\n2025-01-03,{legal_name.upper()},5,EUR"
    ok(send(exchange, sheet))
    assert len(recorded(shop)) == 1
    exchange.trader(legal_name)
    assert faults(send(exchange, sheet)) == [(2, "trader", "ambiguous_trader")]


@pytest.mark.parametrize("practice", [False, True])
def test_the_payout_list_imports_once_its_dates_are_filled_in(exchange, practice):
    week = Week(exchange, practice=practice)
    _, _, account_sale = week.invoiced(tomatoes=(1, 100))
    exchange.trader(week.grower.name)
    [row] = [
        each
        for each in rows_of(exchange.operator, "/payouts.csv", practice=practice)
        if each["trader_id"] == week.grower.id
    ]

    def saved(row):
        out = io.StringIO()
        csv.writer(out).writerows([row.keys(), row.values()])
        return out.getvalue()

    assert faults(send(exchange, saved(row))) == [(2, "date", "missing_field")]
    assert notes(ok(send(exchange, saved(row | {"date": "2025-01-03"})))).keys() == {"ids_made"}
    assert left_on(exchange, account_sale) == ["0"]


def test_the_template_filled_in_imports(exchange, shop):
    template = exchange.operator.get("/templates/payments.csv").content
    assert template.decode("utf-8-sig") == "date,trader,invoice,amount,currency,direction,reference,id\r\n"
    ok(send(exchange, template + f"2025-01-03,{shop.name},,5,USD,in,Cheque 0012,".encode()))
    assert [each["reference"] for each in shop.items("/payments")] == ["Cheque 0012"]


def test_a_file_has_at_most_5000_rows(exchange, shop):
    sheet = "date,trader,in\n" + f"2025-01-03,{shop.id},5\n" * 5_000
    assert ok(send(exchange, sheet, currency="EUR", dry_run=True))["created"] == 5_000
    assert refusal(send(exchange, sheet + "2025-01-03,x,5"))[:2] == (413, "too_many_rows")
