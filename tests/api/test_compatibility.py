"""Programs written against `docs/openapi.json` keep working."""

import copy
import json
from pathlib import Path

import pytest

from marketday.api.app import create_app
from marketday.settings import Settings
from tests.api.promises import breaks

COMMITTED = json.loads((Path(__file__).parents[2] / "docs/openapi.json").read_text())


@pytest.fixture(scope="module")
def current():
    return json.loads(json.dumps(create_app(Settings.model_construct(), database_url="").openapi()))


def test_nothing_promised_is_broken(current):
    assert breaks(COMMITTED, current) == []


def test_everything_offered_is_in_the_committed_document(current):
    assert breaks(current, COMMITTED) == [], "Run `make openapi`."


def schema(document, name):
    return document["components"]["schemas"][name]


CHANGES = {
    "route removed": lambda d: d["paths"].pop("/api/v1/contracts"),
    "answer's field removed": lambda d: schema(d, "Trader")["properties"].pop("name"),
    "answer's field made nullable": lambda d: schema(d, "Trader")["properties"]["name"].update(
        anyOf=[{"type": "null"}]
    ),
    "one format's field removed": lambda d: schema(d, "BlendTerms")["properties"].pop("recipe"),
    "field made required": lambda d: schema(d, "MemberTerms")["required"].append("group"),
    "choice removed": lambda d: schema(d, "NewMarket")["properties"]["disclosure"]["enum"].pop(),
    "limit lowered": lambda d: schema(d, "NewTrader")["properties"]["name"].update(maxLength=10),
}


@pytest.mark.parametrize("change", CHANGES.values(), ids=CHANGES)
def test_a_break_is_noticed_and_its_undoing_is_not_one(change):
    changed = copy.deepcopy(COMMITTED)
    change(changed)
    assert breaks(COMMITTED, changed)
    assert not breaks(changed, COMMITTED)
