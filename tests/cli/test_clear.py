"""`marketday clear`."""

import json
import os
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from marketday.clearing.registry import FORMATS
from marketday.cli.main import app
from tests.clearing.books import ask, bid

BOOK = {"orders": [bid("[red]Müller", "4.5", 120), ask("s", "4.1", 120), ask("dear", 9, 5)]}


@pytest.fixture
def clear(tmp_path):
    def run(content, *options):
        path = tmp_path / "book.json"
        path.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
        return CliRunner().invoke(app, ["clear", *map(str, options), str(path)])

    return run


def test_table_tells_each_order_why(clear):
    lines = [" ".join(line.split()) for line in clear(BOOK).stdout.splitlines()]
    assert "[red]Müller buy 120 4.3 516 – filled" in lines
    assert "dear sell 0 – – – priced out; entry price 4.3" in lines


def test_table_says_why_nothing_traded(clear):
    lines = clear({"rules": {"format": "tender", "direction": "sell", "quantity": 5}, "orders": []}).stdout.splitlines()
    assert "Remarks           Nothing traded: there were no orders." in lines


def test_rules_file_replaces_the_books_own(clear, tmp_path):
    (tmp_path / "rules.json").write_text('{"k": 1}')
    assert json.loads(clear(BOOK, "--json", "--rules", tmp_path / "rules.json").stdout)["buy_price"] == "4.5"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_any_unicode_encoding_reads_alike(clear, encoding):
    saved = json.dumps(BOOK, ensure_ascii=False, indent=1).replace("\n", "\r\n").encode(encoding)
    assert json.loads(clear(saved, "--json").stdout)["fills"][0]["order"] == "[red]Müller"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ({"orders": [bid("a", 1, 1), bid("b", "4.255", 1)]}, "orders[1].price: 4.255 is not a multiple"),
        ({"orders": [bid("a", 1, 1), bid("a", 1, 1)]}, "orders[1].id: An earlier order"),
        ({"orders": [{"side": "buy", "price": 1, "quantity": 1}]}, "orders[0].id: This is required"),
        ({"rules": {"format": "x"}, "orders": []}, "rules.format: This format is not known"),
        ({"orders": [{}] * 200_001}, "orders: A book holds at most 200,000"),
        ([], "A book is a JSON object"),
        (b'{"orders":\n [}', "Line 2, column 3"),
        (json.dumps(BOOK, ensure_ascii=False).encode("cp1252"), "Line 1 is not valid UTF-8"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_book_exits_2_and_names_the_place(clear, content, message):
    run = clear(content)
    assert (run.exit_code, run.stdout) == (2, "")
    assert "book.json: " in run.stderr
    assert message in run.stderr


def test_command_and_its_children_keep_blas_to_one_thread():
    """A worker's clearing child is started in the same way, and so inherits the limit."""
    count = "import numpy, psutil, scipy.linalg; print(psutil.Process().num_threads())"
    script = f"import marketday.cli.main, subprocess, sys; {count}; subprocess.run([sys.executable, '-c', {count!r}])"
    environment = {name: value for name, value in os.environ.items() if not name.endswith("_NUM_THREADS")}
    printed = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True, check=True)
    assert printed.stdout.split() == [b"1", b"1"]


SALE = {
    "commodities": [{"id": "large"}, {"id": "[red]medium"}],
    "orders": [
        bid("shop", "1.2", 15, commodity="large", alternatives=[{"commodity": "[red]medium", "price": 1}]),
        ask("hill", "0.6", 10, commodity="large"),
        ask("vale", "0.7", 10, commodity="[red]medium"),
    ],
}


def test_table_gives_each_commoditys_totals_and_an_either_or_orders_mix(clear, monkeypatch):
    monkeypatch.setenv("COLUMNS", "120")
    lines = [" ".join(line.split()) for line in clear(SALE).stdout.splitlines()]
    assert "large 10 0.9 0.9 6 0" in lines
    assert "shop 10 large, 5 [red]medium buy 15 0.833333 12.5 – filled" in lines
    assert "vale [red]medium sell 5 0.7 3.5 – rationed" in lines


def test_failure_names_its_commodities(clear, monkeypatch):
    monkeypatch.setattr(FORMATS["call"], "verify_linked", lambda *_: iter(["Wrong."]))
    assert "book.json: large, [red]medium: The result failed verification" in clear(SALE).stderr
