"""Every book in the formats' pages clears, and trades."""

import re
from pathlib import Path

import pytest

from marketday.clearing import engine
from marketday.clearing.reading import read_json

PAGES = sorted((Path(__file__).parents[2] / "docs/formats").glob("*.md"))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_books_in_a_formats_page_clear(page):
    blocks = re.findall(r"```json\n(.*?)```", page.read_text(), re.DOTALL)
    books = [engine.read_book(read_json(block.encode())) for block in blocks if '"orders"' in block]
    assert books, "The page has no example."
    for book in books:
        assert book.rules.format == page.stem
        assert engine.clear(book).volume > 0
