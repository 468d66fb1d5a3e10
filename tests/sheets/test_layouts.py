"""Each format's orders in a sheet, in and out."""

import csv
import io
import json
from datetime import UTC, datetime
from pathlib import Path

import openpyxl
import pytest

from marketday.clearing import engine
from marketday.clearing.registry import FORMATS
from marketday.sheets.assortments import FoundInSheet, Sale, SheetCommodity
from marketday.sheets.books import read_sheet_book
from marketday.sheets.faults_and_notes import FaultyRows
from marketday.sheets.files.writing import write_sheet
from marketday.sheets.layouts import LAYOUTS
from marketday.sheets.lists import member_columns
from marketday.sheets.order_export import ExportedOrder, order_sheet
from marketday.sheets.source import Source
from marketday.sheets.table import read_table
from tests.sheets.files import MARKET, faults, sheet_of, terms, workbook

BLEND = {"format": "blend", "products": ["Gala", "Fuji"]}
DISCOUNT = {"format": "discount"}
TENDER = {"format": "tender", "direction": "buy", "quantity": 100, "reserve_total": 900}
GRADED = {"format": "graded", "attributes": {"grade": {"labels": ["II", "I", "Extra"]}, "size": {}, "price": {}}}
AWKWARD = [
    "=1+1",
    "+34",
    "-x",
    "@a",
    "'=b",
    "'t Hof",
    "007",
    "1,250",
    "Total",
    " a ",
    "a;=1",
    'a"b\nc',
    "e\u0301",
    "_x000D_",
    "id",
    "'",
    "{=1}",
]
SAVED_AS = [("csv", "point"), ("csv", "comma"), ("xlsx", "point")]


def test_every_format_has_a_layout():
    assert LAYOUTS.keys() == FORMATS.keys()


def test_blend_takes_a_row_for_each_point_and_each_rating():
    content = (
        "id,side,price,quantity,lat,lon,Gala (%),share Fuji,min gala,rated lot,factor,excluded\n"
        "lot,sell,3,0,41.385,2.173,60,40%,,,,\nbid,buy,6,10,,,,,0.5,a,1.125,\nlot,sell,4,100,,,,,,,,\nbid,buy,,,,,,,,b,,yes\n"
    )
    assert terms(content, BLEND) == [
        {
            "side": "sell",
            "schedule": [{"price": "3", "quantity": "0"}, {"price": "4", "quantity": "100"}],
            "composition": {"Gala": "0.6", "Fuji": "0.4"},
            "location": {"lat": "41.385", "lon": "2.173"},
        },
        {
            "side": "buy",
            "schedule": [{"price": "6", "quantity": "10"}],
            "recipe": {"Gala": {"min": "0.5", "max": "1"}},
            "lots": {
                "a": {"factor": "1.125", "premium": "0", "excluded": False},
                "b": {"factor": "1", "premium": "0", "excluded": True},
            },
        },
    ]


def test_workbooks_percentage_is_its_fraction():
    content = workbook(["side", "price", "quantity", "Gala %", "Fuji %"], ["sell", 3, 1, (0.6, "0%"), 40])
    assert terms(content, BLEND)[0]["composition"] == {"Gala": "0.6", "Fuji": "0.4"}


@pytest.mark.parametrize("shown", ['0.0"%"', r"0.0\%"])
def test_percent_sign_that_a_format_only_appends_still_means_hundredths(shown):
    content = workbook(["side", "price", "quantity", "max Gala"], ["buy", 3, 1, (0.5, shown)])
    assert terms(content, BLEND)[0]["recipe"]["Gala"]["max"] == "0.005"


def test_attribute_shown_as_a_percentage_is_not_taken_for_its_fraction():
    # Read as 0.18, grain of 18% moisture would meet a bid for at most 14.
    content = workbook(["side", "price", "quantity", "moisture"], ["sell", 3, 1, (0.18, "0%")])
    assert faults(content, {"format": "graded", "attributes": {"moisture": {}}}) == [(2, "moisture", "invalid_number")]
    [ask] = terms(content, {"format": "graded", "attributes": {"moisture": {"labels": ["18%", "14%"]}}})
    assert ask["attributes"] == {"moisture": "18%"}


def offline_orders(content, rules):
    return read_sheet_book(
        Source(content.encode()), engine.read_rules(rules), datetime(2027, 3, 1, tzinfo=UTC)
    ).book.orders


@pytest.mark.parametrize("spelling", ["fen farm", "Fen\u00a0Farm", "Fen  Farm"])
def test_trader_spelt_in_two_ways_is_one_trader_offline(spelling):
    [order] = offline_orders(f"trader,side,from,to,price\nFen Farm,sell,1,49,4\n{spelling},sell,50,99,3\n", TENDER)
    assert (order.trader, len(order.tiers)) == ("Fen Farm", 2)


def test_group_in_another_case_does_not_escape_its_cap():
    rules = TENDER | {"group_caps": {"north": 50}}
    [order] = offline_orders("side,price,quantity,group\nsell,3,100,North\n", rules)
    members = read_table(
        Source(b"trader,sides,group\nFen,sell,NORTH\n"), lambda _: member_columns(engine.read_rules(rules))
    )
    assert (order.group, members.rows[0].values["group"]) == ("north", "north")


def test_rows_of_one_order_may_not_name_two_groups():
    content = "trader,side,price,quantity,group\nfen,sell,3,50,local\nfen,sell,4,50,abroad\n"
    with pytest.raises(FaultyRows) as refusal:
        offline_orders(content, TENDER)
    assert [fault[:3] for fault in refusal.value.faults] == [(3, "group", "rows_disagree")]


def test_fault_in_a_schedule_is_shown_on_its_own_row():
    content = "id,side,price,quantity,lat,lon\na,buy,6,10,1,1\na,buy,7,20,,\nb,buy,6,10,1,1\nb,buy,5,20,2,1\n"
    assert faults(content, BLEND) == [(3, "price", "prices_out_of_order"), (5, "lat", "rows_disagree")]


def test_rows_without_ids_that_could_be_one_schedule_or_two_orders_are_refused():
    assert faults("side,price,quantity\nbuy,6,10\nbuy,5,20\n", BLEND, trader="me") == [(3, "id", "ambiguous_rows")]
    assert len(terms("side,price,quantity\nbuy,6,10\nbuy,6,10\n", BLEND, trader="me")) == 2


def test_unlabelled_totals_row_never_becomes_a_point():
    content = "id,side,price,quantity\na,sell,4,10\na,sell,5,20\n,,9,30\n"
    assert faults(content, {"format": "blend"}) == [(4, "side", "missing_field")]


def test_discount_ask_takes_a_row_for_each_tier():
    content = (
        "trader,side,price,quantity,from,to,total\nA,sell,5,,1,9,\nB,buy,6,20,,,\nA,sell,,10,,,45\nC,sell,4,8,,,\n"
    )
    assert terms(content, DISCOUNT) == [
        {"side": "sell", "tiers": [{"from": "1", "to": "9", "price": "5"}, {"quantity": "10", "total": "45"}]},
        {"side": "buy", "price": "6", "quantity": "20"},
        {"side": "sell", "tiers": [{"from": "1", "to": "8", "price": "4"}]},
    ]


def test_tender_takes_plain_rows_as_steps():
    content = "side,price,quantity,total,all or nothing\nsell,5,10,50,yes\nsell,6,20,120,\n"
    steps = [{"quantity": "10", "price": "5"}, {"quantity": "20", "price": "6"}]
    assert terms(content, TENDER, trader="me") == [{"side": "sell", "steps": steps, "all_or_nothing": True}]
    assert faults(content.replace("120", "12"), TENDER, trader="me") == [(3, "total", "mixed_tier")]


def test_graded_has_columns_for_what_goods_are_and_must_be():
    header = "side;price;quantity;Grade;Size (mm);min size;Grade at least;indivisible\n"
    content = header + "sell;4;9;extra;62,5;;;\nbuy;5;3;;;60;i;x\n"
    sell, buy = terms(content, GRADED)
    assert sell["attributes"] == {"grade": "Extra", "size": "62.5"}
    assert (buy["requires"], buy["indivisible"]) == ({"grade": {"at_least": "I"}, "size": {"at_least": "60"}}, True)


def test_where_rules_name_no_attributes_a_heading_must_declare_one():
    content = "side,price,quantity,attribute colour,size,size at least,note\nsell,4,9,red,70,,ripe\n"
    assert terms(content, {"format": "graded"})[0]["attributes"] == {"colour": "red", "size": "70"}


def worked_books():
    for path in sorted((Path(__file__).parents[1] / "clearing/cases").glob("*.json")):
        cases = json.loads(path.read_text())
        for case in cases.values() if isinstance(cases, dict) else cases:
            yield case["book"]["rules"], case["book"]["orders"], *case["book"].get("commodities", ())


def limit(**fields):
    return {"side": "sell", "price": "4", "quantity": "1"} | fields


HARD_BOOKS = [
    ({}, [limit(id=text, trader=text) for text in AWKWARD]),
    ({"price_tick": "0.001", "quantity_step": "0.001"}, [limit(id="a", price="1.125", quantity="2.375")]),
    (
        {"price_tick": "0.000001"},
        [limit(id="a", price="123456789012.123456"), limit(id="b", price="1000000000.000001")],
    ),
    ({"format": "perishable"}, [limit(id="a", expires_at="2027-10-31T01:30:00.25Z", ready_at="2027-10-31T00:30:00Z")]),
    (
        {"format": "perishable"},
        [limit(id="a", side="buy", expires_at="2027-10-31T00:30:00Z", due_at="2027-10-31T01:30:00Z")],
    ),
    (
        {"format": "graded", "attributes": {"crop": {"labels": ["kale", "leek"], "ordered": False}}},
        [limit(id="a", side="buy", requires={"crop": {"equals": "kale", "differs": "leek"}})],
    ),
    (
        {"format": "graded"},
        [
            limit(id=f"o{n}", attributes={"size": v, "id": v})
            for n, v in enumerate(["62.50", "1.125", "00", "-3", "7.5", "1,5"])
        ],
    ),
    (GRADED, [limit(id="a", attributes={"price": "3", "size": "1.250"})]),
    (
        BLEND,
        [
            {
                "id": "a",
                "side": "buy",
                "schedule": [{"price": 5, "quantity": 1}],
                "lots": {"x": {}, "=y": {"premium": "-0.5"}},
            }
        ],
    ),
]


@pytest.mark.parametrize(("file_type", "decimal"), SAVED_AS)
def test_exported_orders_import_again_unchanged(file_type, decimal):
    formats = set()
    for given_rules, orders, *commodities in (*worked_books(), *HARD_BOOKS):
        rules = engine.read_rules(given_rules)
        own = {each["id"]: engine.commodity_rules(rules, each.get("rules", {})) for each in commodities}
        on_sale = [SheetCommodity(name, name, "kg", its_rules) for name, its_rules in own.items()]
        assortment = Sale(rules, on_sale, are_named=True) if own else FoundInSheet(rules)
        fields = engine.format_of(rules).terms_model.model_fields
        listed = [
            ExportedOrder(
                order["id"],
                order.get("trader", order["id"]),
                engine.read_terms(
                    rules, {name: order[name] for name in fields if name in order}, own or None
                ).as_json(),
            )
            for order in orders
        ]
        again = sheet_of(
            write_sheet(order_sheet(assortment, MARKET, listed), file_type, decimal), assortment=assortment
        )
        assert [(order.id, order.trader, order.terms.as_json()) for order in again.orders] == listed
        formats.add(rules.format)
    assert formats == FORMATS.keys()


@pytest.mark.parametrize("unit", ["crate (10 kg)", "100 kg", "m³", "box/12", "Kiste", "ящик", "each", "t", "R"])
def test_export_names_any_unit_in_a_way_that_is_read_again(unit):
    measures = MARKET._replace(unit=unit, currency="XOF")
    sheet = order_sheet(FoundInSheet(engine.read_rules({})), measures, [ExportedOrder("a", "A", limit())])
    assert terms(write_sheet(sheet, "csv"), measures=measures) == [limit()]


def test_text_that_begins_like_a_formula_stays_text():
    texts = ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1"]
    sheet = order_sheet(
        FoundInSheet(engine.read_rules({})), MARKET, [ExportedOrder(text, "A", limit()) for text in texts]
    )
    rows = list(csv.reader(io.StringIO(write_sheet(sheet, "csv").decode("utf-8-sig"))))
    assert [row[0] for row in rows[1:]] == [f"'{text}" for text in texts]
    page = openpyxl.load_workbook(io.BytesIO(write_sheet(sheet, "xlsx"))).active
    assert [(cell.data_type, cell.value) for cell in page["A"][1:5]] == [("s", text) for text in texts[:4]]
    assert (page["D2"].data_type, page["D2"].value) == ("n", 4)
