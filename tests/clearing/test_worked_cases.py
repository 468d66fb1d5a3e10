"""Every format's worked books, from `cases/`, give their published or hand-worked answers."""

import json
from decimal import Decimal
from pathlib import Path

import pytest

from marketday.clearing import engine

FILL_FIELDS = {
    "fills": "quantity",
    "amounts": "amount",
    "prices": "price",
    "fees": "fee",
    "reasons": "reason",
    "entry_prices": "entry_price",
}
CASES = [
    pytest.param(case, id=f"{path.stem}-{case['name']}")
    for path in sorted((Path(__file__).parent / "cases").glob("*.json"))
    for case in json.loads(path.read_text())
]


def value_of(text):
    return Decimal(text) if text and text[-1].isdigit() else text


@pytest.mark.parametrize("case", CASES)
def test_worked_book_gives_its_answer(case):
    result = engine.clear(engine.read_book(case["book"])).as_json()
    fills = {fill["order"]: fill for fill in result["fills"]}
    result["total_amount"] = str(sum(Decimal(fill["amount"]) for fill in fills.values()))
    for name, expected in case["expect"].items():
        if name in FILL_FIELDS:
            found = {order: value_of(fills[order][FILL_FIELDS[name]]) for order in expected}
            assert found == {order: value_of(text) for order, text in expected.items()}, name
        elif name == "commodities":
            totals = {commodity["id"]: commodity for commodity in result["commodities"]}
            for id, figures in expected.items():
                assert {f: value_of(totals[id][f]) for f in figures} == {f: value_of(figures[f]) for f in figures}, id
        else:
            assert value_of(result[name]) == value_of(expected), name
