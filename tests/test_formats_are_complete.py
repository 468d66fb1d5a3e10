"""Names all that a registered format still lacks, each piece with the file to edit."""

import json
import subprocess
import sys
import zipfile
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Literal

import pytest

from marketday.clearing import engine
from marketday.clearing.call.format import CallFormat
from marketday.clearing.call.model import CallRules
from marketday.clearing.faults import Fault
from marketday.clearing.format import Example
from marketday.clearing.registry import FORMATS
from marketday.sheets.assortments import FoundInSheet
from marketday.sheets.layouts import LAYOUTS
from marketday.sheets.order_export import order_sheet
from marketday.sheets.orders import read_orders
from marketday.sheets.source import Measures, Source
from marketday.simulation.demo.markets import SAMPLES as DEMO_MARKETS
from marketday.simulation.traders.terms import WRITERS, FirstAuction, Habits, OrderIntent, write_terms
from tests.clearing.guarantees.promises import BOOK_MAKERS, BREAKS, key_of
from tests.db.test_kept_backups import BACKUPS
from tests.exchange.aftermath.proof.test_records import SAMPLES as SAMPLE_RECORDS
from tests.simulation.test_simulated_traders import RULES as SIMULATED_RULES

ROOT = Path(__file__).parents[1]


def missing_pieces(name):
    """A line for each, as `file: what to do`."""
    market_format = FORMATS[name]
    pieces = (*product_pieces(market_format), *doc_pieces(market_format), *pieces_for_tests(market_format))
    return [f"{path}: {to_do}" for is_there, path, to_do in pieces if not is_there]


def product_pieces(market_format):
    name, prefix = market_format.name, market_format.name.title()
    models = (market_format.rules_model, market_format.terms_model, market_format.book_model)
    yield (
        [model.__name__ for model in models] == [f"{prefix}Rules", f"{prefix}Terms", f"{prefix}Book"],
        f"app/marketday/clearing/{name}/model.py",
        f"call the models {prefix}Rules, {prefix}Terms and {prefix}Book",
    )
    yield (
        has_valid_example(market_format),
        f"app/marketday/clearing/{name}/format.py",
        "give an `example`, whose rules accept its terms",
    )
    yield name in LAYOUTS, "app/marketday/sheets/layouts/__init__.py", "add a sheet layout to LAYOUTS"
    yield name in WRITERS, "app/marketday/simulation/traders/terms.py", "add a writer of simulated orders to WRITERS"
    yield (
        any(sample.market["rules"]["format"] == name for sample in DEMO_MARKETS),
        "app/marketday/simulation/demo/markets.py",
        "add a demo market to SAMPLES",
    )
    pages = f"frontend/src/formats/{name}/format.ts"
    yield text_of(pages), pages, "write its pages, with frontend/src/formats/call/ as the pattern"


def doc_pieces(market_format):
    name = market_format.name
    page = f"docs/formats/{name}.md"
    yield f'"format": "{name}"' in text_of(page), page, "describe it, with a book in a json block"
    for path, mark, to_do in (
        ("docs/market-rules.md", f"(formats/{name}.md)", "add it to the table of formats"),
        ("docs/trader-guide.md", f"(formats/{name}.md)", "say what a trader sends, and link to its page"),
        ("docs/limits.md", f"(formats/{name}.md#limits)", f"link to its limits as formats/{name}.md#limits"),
        ("docs/spreadsheets.md", f"| `{name}` |", "add a row with its columns"),
        ("docs/openapi.json", f'"const": "{name}"', "run `make openapi`"),
    ):
        yield mark in text_of(path), path, to_do
    yield (
        text_of("docs/guarantees.md").count(f"\n| `{name}` |") == len(market_format.pricing_rules),
        "docs/guarantees.md",
        "give each pricing rule a row",
    )


def pieces_for_tests(market_format):
    name = market_format.name
    cases = f"tests/clearing/cases/{name}.json"
    yield json.loads(text_of(cases) or "[]"), cases, "add books with answers that were worked out by hand"
    yield name in BOOK_MAKERS, "tests/clearing/guarantees/promises.py", "add a maker of random books to BOOK_MAKERS"
    counterexamples = "tests/clearing/guarantees/counterexamples.json"
    not_given = {
        f"{key_of(name, rule)}: {guarantee}"
        for rule in market_format.pricing_rules
        for guarantee in BREAKS
        if not getattr(rule.guarantees, guarantee)
    }
    unproven = sorted(not_given - json.loads(text_of(counterexamples)).keys())
    yield not unproven, counterexamples, f"under each of the keys {unproven}, add a book that breaks that guarantee"
    yield (
        any(rules["format"] == name for rules in SIMULATED_RULES),
        "tests/simulation/test_simulated_traders.py",
        "add its rules to RULES",
    )
    yield name in SAMPLE_RECORDS, "tests/exchange/aftermath/proof/test_records.py", "add a sample auction to SAMPLES"
    with zipfile.ZipFile(BACKUPS[-1]) as backup:
        kept_markets = backup.read("markets.tsv").decode()
    yield (
        f'"format": "{name}"' in kept_markets,
        "tests/db/backups",
        "once it has a demo market, run `python scripts/keep_backup.py`",
    )


def has_valid_example(market_format):
    if market_format.example is None:
        return False
    rules, terms = market_format.example
    try:
        engine.read_terms(engine.read_rules({"format": market_format.name, **rules}), terms)
    except Fault:
        return False
    return True


def text_of(path):
    return (ROOT / path).read_text(encoding="utf-8") if (ROOT / path).exists() else ""


@pytest.mark.parametrize("name", FORMATS)
def test_format_lacks_nothing(name):
    if missing := missing_pieces(name):
        pytest.fail("\n".join([f"The {name} format is not complete yet:", *missing]), pytrace=False)


class BareRules(CallRules):
    format: Literal["bare"] = "bare"


class BareFormat(CallFormat):
    """It clears as a call market does, and has nothing else."""

    name = "bare"
    rules_model = BareRules
    example = None


@pytest.fixture
def bare_rules(monkeypatch):
    monkeypatch.setitem(FORMATS, "bare", BareFormat())
    return engine.read_rules({"format": "bare"})


def test_every_piece_that_a_new_format_lacks_is_named_at_once(bare_rules):
    with pytest.raises(pytest.fail.Exception) as failure:
        test_format_lacks_nothing("bare")
    assert [line.partition(":")[0] for line in str(failure.value).splitlines()[1:]] == [
        "app/marketday/clearing/bare/model.py",
        "app/marketday/clearing/bare/format.py",
        "app/marketday/sheets/layouts/__init__.py",
        "app/marketday/simulation/traders/terms.py",
        "app/marketday/simulation/demo/markets.py",
        "frontend/src/formats/bare/format.ts",
        "docs/formats/bare.md",
        "docs/market-rules.md",
        "docs/trader-guide.md",
        "docs/limits.md",
        "docs/spreadsheets.md",
        "docs/openapi.json",
        "docs/guarantees.md",
        "tests/clearing/cases/bare.json",
        "tests/clearing/guarantees/promises.py",
        "tests/clearing/guarantees/counterexamples.json",
        "tests/simulation/test_simulated_traders.py",
        "tests/exchange/aftermath/proof/test_records.py",
        "tests/db/backups",
    ]


def test_an_example_that_its_own_rules_refuse_counts_as_missing(monkeypatch):
    monkeypatch.setattr(CallFormat, "example", Example({}, {"side": "sell", "price": "4.001", "quantity": "1"}))
    assert [line.partition(":")[0] for line in missing_pieces("call")] == ["app/marketday/clearing/call/format.py"]


def test_sheets_are_refused_in_a_format_with_no_layout(bare_rules):
    with pytest.raises(Fault, match="bare format have no spreadsheet layout"):
        read_orders(Source(b"side,price,quantity\nsell,4,1\n"), FoundInSheet(bare_rules))
    with pytest.raises(Fault, match="bare format have no spreadsheet layout"):
        order_sheet(FoundInSheet(bare_rules), Measures())


def test_simulated_traders_are_refused_in_a_format_with_no_simulated_orders(bare_rules):
    habits = Habits(side="sell", typical_price=4, typical_quantity=1)
    with pytest.raises(Fault, match="cannot trade in the bare format"):
        write_terms(OrderIntent(bare_rules, habits, "grower", FirstAuction(1, datetime.now(UTC), timedelta(1))))


_DESCRIBE_WITH_A_BARE_FORMAT = """
import runpy
from typing import Literal
from marketday.clearing.call.format import CallFormat, CallRules
from marketday.clearing.registry import FORMATS

class BareRules(CallRules):
    format: Literal["bare"] = "bare"

class BareFormat(CallFormat):
    name, rules_model, example = "bare", BareRules, None

FORMATS["bare"] = BareFormat()
runpy.run_module("marketday.api.document", run_name="__main__")
"""


def test_the_api_loads_and_describes_itself_with_a_format_that_lacks_every_piece():
    """In a process of its own, since modules read the registry as they are imported."""
    run = subprocess.run([sys.executable, "-c", _DESCRIBE_WITH_A_BARE_FORMAT], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    assert '"const": "bare"' in run.stdout
