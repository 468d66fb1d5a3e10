"""The examples in the engine's pages run as they are shown."""

import re
from pathlib import Path

import pytest

from marketday import clearing, simulation
from marketday.clearing import engine
from marketday.clearing.reading import read_json

DOCS = Path(__file__).parents[2] / "docs"
PAGES = sorted((DOCS / "formats").glob("*.md"))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_books_in_a_formats_page_clear(page):
    blocks = re.findall(r"```json\n(.*?)```", page.read_text(), re.DOTALL)
    books = [engine.read_book(read_json(block.encode())) for block in blocks if '"orders"' in block]
    assert books, "The page has no example."
    for book in books:
        assert book.rules.format == page.stem
        assert engine.clear(book).volume > 0


def test_either_or_example_clears_as_its_page_says():
    block = re.findall(r"```json\n(.*?)```", (DOCS / "commodities.md").read_text(), re.DOTALL)[0]
    result = engine.clear(engine.read_book(read_json(block)))
    totals = [(each["id"], each["volume"], each["buy_price"]) for each in result.totals_as_json()["commodities"]]
    assert totals == [("large", "100", "0.9"), ("medium", "50", "0.7"), ("onions", "200", "0.6")]


@pytest.mark.parametrize(("page", "package"), [("market-rules", clearing), ("simulation", simulation)])
def test_python_example_prints_what_it_says_and_each_public_name_is_documented(page, package, capsys):
    text = (DOCS / f"{page}.md").read_text()
    [example] = re.findall(r"```python\n(.*?)```", text, re.DOTALL)
    exec(example, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"# (.*)", example)
    assert [name for name in package.__all__ if f"`{name}" not in text and f"{name}(" not in example] == []
