"""`marketday clear` on spreadsheets."""

import json

import pytest
from typer.testing import CliRunner

from marketday.cli.main import app
from tests.sheets.files import workbook


@pytest.fixture
def clear(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(content, *options, rules=None, name="orders.csv"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        (tmp_path / "rules.json").write_text(json.dumps(rules or {}))
        return CliRunner().invoke(app, ["clear", name, "--json", "--rules", "rules.json", *options])

    return run


def totals(run, *names):
    assert run.exit_code == 0, run.stderr
    return tuple(map(json.loads(run.stdout).get, names))


def test_sheet_clears_like_its_book_whatever_the_file_is_called(clear):
    rows = [["Side", "Price", "Qty"], ["B", 4.5, 120], ["S", 4.1, 100]]
    assert totals(clear(workbook(*rows), name="ORDERS"), "volume", "buy_price") == ("100", "4.5")
    assert totals(clear("side;price;qty\nB;4,5;9\nS;4,1;9\n", rules={"k": 0}), "volume", "buy_price") == ("9", "4.1")


def test_each_fault_gets_a_line_that_names_the_option_to_settle_it(clear):
    content = 'side,price,quantity\nbuy,"1,250",1\nsell,"1,250",1\n'
    run = clear(content)
    assert (run.exit_code, run.stdout) == (2, "")
    assert [line[:25] for line in run.stderr.splitlines()] == ["orders.csv: Row 2, price:", "orders.csv: Row 3, price:"]
    assert "--decimal" in run.stderr
    assert totals(clear(content, "--decimal", "point"), "buy_price") == ("1250",)


@pytest.mark.parametrize(("content", "cause"), [('{"orders": [],}', "comma"), ("// Monday\n{}", "no comments")])
def test_json_written_by_hand_is_refused_with_the_cause(clear, content, cause):
    assert cause in clear(content, name="book.json").stderr


def test_fault_of_the_whole_book_is_shown_on_its_row(clear):
    run = clear("trader,side,price,quantity\nA,buy,4,1\n\nA,buy,5,1\n", rules={"pricing": "trade_reduction"})
    assert "Row 4, side: This market takes one bid" in run.stderr


def test_perishable_sheet_clears_at_the_time_given_with_its_falling_price(clear):
    content = (
        "side,price,quantity,expires_at,ready_at,expiry_price\n"
        "sell,6,5,2027-03-03 00:00,2027-03-01 00:00,2\nbuy,5,5,2027-03-03 00:00,,\n"
    )
    options = ("--timezone", "Europe/Madrid", "--at", "2027-03-02T00:00+01:00")
    assert totals(clear(content, *options, rules={"format": "perishable"}), "volume", "welfare") == ("5", "5")


def test_blend_sheet_takes_its_freight_quotes_from_another(clear, tmp_path):
    (tmp_path / "freight.csv").write_text("lot;bid;cost\ns;b;0,50\n")
    content, rules = "id,side,price,quantity\ns,sell,3,10\nb,buy,6,10\n", {"format": "blend", "freight_rate": None}
    assert totals(clear(content, "--freight", "freight.csv", rules=rules), "volume", "transport") == ("10", "5")
