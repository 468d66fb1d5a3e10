"""A market's commodities from a spreadsheet or a pasted list."""

import pytest

from tests.harness.exchange import ok
from tests.harness.sale import BASIL, LARGE, new_sale
from tests.sheets.files import workbook


def preview(exchange, content, **params):
    return exchange.operator.post("/commodities/preview", content=content, params=params)


def send(exchange, market, content, **params):
    return exchange.operator.post(f"/markets/{market}/commodities/import", content=content, params=params)


def faults(answer):
    assert answer.status_code == 422, answer.text
    return [(each["row"], each["column"], each["code"]) for each in answer.json()["faults"]]


def counts(answer):
    return tuple(ok(answer)[name] for name in ("created", "changed", "unchanged"))


def listed(exchange, market, *fields):
    commodities = ok(exchange.operator.get(f"/markets/{market}"))["commodities"]
    return [tuple(each[name] for name in fields) for each in commodities]


def test_preview_reads_spanish_headings_and_makes_ids_from_names(exchange):
    content = "Producto;Unidad;Familia;En temporada\nCalabacín, verde;kg;Calabazas;sí\nCalabacin verde;caja;;no"
    assert ok(preview(exchange, content))["items"] == [
        {"id": "calabacin-verde", "name": "Calabacín, verde", "unit": "kg", "group": "Calabazas", "active": True},
        {"id": "calabacin-verde-2", "name": "Calabacin verde", "unit": "caja", "group": None, "active": False},
    ]


@pytest.mark.parametrize(
    ("content", "unit", "read"),
    [
        ("Leeks, kg\nTomatoes, large, 5 kg box", None, [("Leeks", "kg", None), ("Tomatoes, large", "5 kg box", None)]),
        ("Leeks\nTomatoes, large", "kg", [("Leeks", "kg", None), ("Tomatoes, large", "kg", None)]),
        ("Leeks\nLettuce, unit", "kg", [("Leeks", "kg", None), ("Lettuce", "unit", None)]),
        ("Figs, black\tkg\tFruit\nCress\ttub", None, [("Figs, black", "kg", "Fruit"), ("Cress", "tub", None)]),
        ("Basil, bunch, Herbs", None, [("Basil", "bunch", "Herbs")]),
    ],
)
def test_list_with_no_header_is_read_where_it_is_plain(exchange, content, unit, read):
    items = ok(preview(exchange, content, **({"unit": unit} if unit else {})))["items"]
    assert [(each["name"], each["unit"], each["group"]) for each in items] == read


@pytest.mark.parametrize(
    ("content", "fault"),
    [
        ("Leeks, kg\nTomatoes, large", (2, None, "ambiguous_row")),
        ("Leeks, kg, 1.20", (1, None, "ambiguous_row")),
        ("Veg\tSold as\nLeeks\tkg", (1, None, "ambiguous_row")),
        ("Veg,Unit\nLeeks,kg", (1, "name", "missing_column")),
        ("Leeks, kg\nBasil", (2, "unit", "missing_field")),
        ("Leeks, kg\nLEEKS, box", (2, "name", "repeated_value")),
        ("Code,Name,Unit\na/b,Leeks,kg", (2, "Code", "invalid_id")),
        ("name,unit,In season\nLeeks,kg,x\nFigs,kg,", (3, "In season", "missing_field")),
        ("\n".join(f"Bean {number}, kg" for number in range(501)), (501, "id", "too_many_commodities")),
    ],
    ids=lambda value: value[2] if isinstance(value, tuple) else "",
)
def test_doubtful_list_is_refused_at_its_row(exchange, content, fault):
    assert faults(preview(exchange, content)) == [fault]


def test_import_changes_only_what_the_file_says_and_nothing_the_second_time(exchange):
    market = new_sale(exchange, [LARGE | {"rules": {"price_tick": "0.05"}}, BASIL | {"active": False}])
    content = 'id,name,unit\n,"TOMATOES, LARGE",KG\nBASIL,Sweet basil,\n,Leeks,kg'
    assert counts(send(exchange, market, content, dry_run=True)) == (1, 1, 1)
    assert listed(exchange, market, "name") == [("Tomatoes, large",), ("Basil",)]
    assert counts(send(exchange, market, content)) == (1, 1, 1)
    assert listed(exchange, market, "id", "name", "unit", "group", "rules", "active") == [
        ("large", "Tomatoes, large", "kg", "Tomatoes", {"price_tick": "0.05"}, True),
        ("basil", "Sweet basil", "bunch", None, {}, False),
        ("leeks", "Leeks", "kg", None, {}, True),
    ]
    assert counts(send(exchange, market, content)) == (0, 0, 3)


def test_import_is_all_or_none_and_names_the_row_of_a_fixed_unit(exchange):
    market = new_sale(exchange, [LARGE, BASIL])
    ok(exchange.member(market).ask(exchange.auction(market), 1, 1, commodity="basil"))
    assert faults(send(exchange, market, "Name,Unit\nLeeks,kg\nBasil,kg")) == [(3, "Unit", "unit_fixed")]
    assert listed(exchange, market, "id") == [("large",), ("basil",)]


@pytest.mark.parametrize(
    "content",
    [
        "name,unit,tax_rate\nLeeks,kg,4%",
        "name,unit,tax rate\nLeeks,kg,0.04",
        "Producto;Unidad;% IVA\nLeeks;kg;4,0",
        "name,unit,VAT (%)\nLeeks,kg,4 %",
        workbook(["name", "unit", "VAT %"], ["Leeks", "kg", (0.04, "0%")]),
    ],
    ids=range(5),
)
def test_tax_rate_is_a_percentage_or_a_share(exchange, content):
    assert [each["tax_rate"] for each in ok(preview(exchange, content))["items"]] == ["0.04"]


@pytest.mark.parametrize(("heading", "cell"), [("tax", "4"), ("tax", "1"), ("tax (%)", "0.04")])
def test_tax_rate_that_could_be_either_is_refused(exchange, heading, cell):
    assert faults(preview(exchange, f"name,unit,{heading}\nLeeks,kg,{cell}")) == [(2, heading, "ambiguous_rate")]


def test_import_keeps_a_tax_rate_and_terms_of_delivery_unless_it_has_the_column(exchange):
    own = {"tax_rate": "0.105", "delivery": {"from": "06:00", "tolerance": "0.1"}}
    market = new_sale(exchange, [BASIL | own])
    for file_type in ("csv", "xlsx"):
        exported = exchange.operator.get(f"/markets/{market}/commodities.{file_type}").content
        assert ok(preview(exchange, exported))["items"][0]["tax_rate"] == "0.105"
        assert counts(send(exchange, market, exported)) == (0, 0, 1)
    assert counts(send(exchange, market, "name,group\nBasil,Herbs")) == (0, 1, 0)
    assert listed(exchange, market, *own) == [tuple(own.values())]
    assert counts(send(exchange, market, "name,tax_rate\nBasil,")) == (0, 1, 0)
    [basil] = ok(exchange.operator.get(f"/markets/{market}"))["commodities"]
    assert (basil.get("tax_rate"), basil["delivery"]) == (None, own["delivery"])
