"""Sheets of orders that name their products."""

from datetime import UTC, datetime
from decimal import Decimal

import pytest

from marketday.clearing import engine
from marketday.sheets.assortments import OneCommodity, Sale, SheetCommodity
from marketday.sheets.books import read_sheet_book
from marketday.sheets.files.writing import write_sheet
from marketday.sheets.order_export import ExportedOrder, order_sheet
from marketday.sheets.source import Measures, Source
from tests.sheets.files import faults, refusal, sheet_of, terms

PRODUCTS = {"large": ("Tomatoes, large", "kg"), "medium": ("Tomatoes, medium", "kg"), "basil": ("Basil", "bunch")}
MIXED = Measures("EUR")


def sale(rules=None, **own_rules):
    shared = engine.read_rules(rules or {})
    listed = [
        SheetCommodity(key, name, unit, engine.commodity_rules(shared, own_rules.get(key, {})))
        for key, (name, unit) in PRODUCTS.items()
    ]
    return {"assortment": Sale(shared, listed, ["Figs"], are_named=True), "measures": MIXED}


def tomatoes(rules=None):
    shared = engine.read_rules(rules or {})
    return {"assortment": OneCommodity(shared, SheetCommodity("main", "Tomatoes", "kg", shared), are_named=False)}


def test_product_is_matched_by_name_or_id_in_any_case():
    content = "Producto;side;price;qty\nTOMATOES, LARGE;sell;1;1\nMedium;sell;1;1\ntomatoes large;sell;1;1"
    assert [each["commodity"] for each in terms(content, **sale())] == ["large", "medium", "large"]


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("Tomato", "The nearest: 'Tomatoes, large', 'Tomatoes, medium'."),
        ("Bazil", "The nearest: 'Basil'."),
        ("figs", "'figs' is not on sale in this auction."),
    ],
)
def test_unknown_product_is_refused_with_the_nearest_names(name, said):
    [fault] = refusal(f"product,side,price,quantity\n{name},sell,1,5 trays", **sale()).faults
    assert said in fault.detail


@pytest.mark.parametrize(
    ("content", "found"),
    [
        ("side;price;qty\nsell;1;1", [(1, "product", "missing_column")]),
        ("product;side;price;qty\nbasil;sell;1;1\n;sell;1;1", [(3, "product", "missing_field")]),
        ("product;side;price;qty\nlarge;sell;1;5 kg\nbasil;sell;1;5 kg", [(3, "qty", "wrong_unit")]),
        ("product;side;price (€/kg);qty\nlarge;sell;1;5\nbasil;sell;1;5", [(3, "price (€/kg)", "wrong_unit")]),
        ("Prices per kg\nproduct;side;price;qty\nlarge;sell;1;5\nbasil;sell;1;5", [(4, "product", "wrong_unit")]),
        ("product;side;price;qty\n;;;kg\nlarge;sell;1;5\nbasil;sell;1;5", [(4, "qty", "wrong_unit")]),
        ("product;unit;side;price;qty\nbasil;bunches;sell;1;5\nlarge;bunch;sell;1;5", [(3, "unit", "wrong_unit")]),
        ("product;unit;side;price;qty\nbasil;each;sell;1;5\nlarge;each;sell;1;5", [(3, "unit", "wrong_unit")]),
        ("product;side;price;qty\nlarge;sell;1,01;5\nbasil;sell;1,01;5", [(3, "price", "off_tick")]),
        ("product;side;price;qty\nlarge;sell;1;3\nbasil;sell;1;3", [(3, "qty", "off_step")]),
        ("product;side;price;qty;or product;or price\nlarge;buy;1;1;medium;", [(2, "or price", "missing_field")]),
        ("product;side;price;qty;or price\nlarge;buy;1;1;2", [(2, "or product", "missing_field")]),
        ("product;side;price;qty;or;or price\nlarge;buy;1;1;small;1", [(2, "or", "unknown_commodity")]),
    ],
    ids=lambda value: value[0][2] if isinstance(value, list) else "",
)
def test_each_row_is_held_to_its_own_product(content, found):
    own = {"price_tick": "0.05", "quantity_step": "5"} if found[0][2].startswith("off") else {}
    assert faults(content, **sale(basil=own)) == found


def test_alternatives_are_pairs_of_columns_and_rows_not_filled_in_are_passed_over():
    content = (
        "product;unit;side;price;qty;or product;or price;Or product 2;Or price 2 (€)\n"
        "basil;bunch;buy;;;;;;\nlarge;kg;buy;1,20;150;;;Tomatoes, medium;1,00"
    )
    instead = [{"commodity": "medium", "price": "1"}]
    assert terms(content, **sale()) == [
        {"side": "buy", "commodity": "large", "price": "1.2", "quantity": "150", "alternatives": instead}
    ]


def test_traders_tiers_are_one_order_in_each_product():
    content = "product,side,from,to,price\nlarge,sell,1,9,2\nbasil,sell,1,9,3\nlarge,sell,10,20,1"
    read = terms(content, trader="Ana", **sale({"format": "discount"}))
    assert [(each["commodity"], len(each["tiers"])) for each in read] == [("large", 2), ("basil", 1)]


def test_products_own_attributes_are_exported_and_read_for_it_alone():
    def graded():
        shared = {"format": "graded", "attributes": {"Class": {"labels": ["II", "I"]}}}
        return sale(shared, basil={"attributes": {"Leaf": {"labels": ["small", "big"]}}})

    content = "product,side,price,quantity,Class,Leaf\nlarge,sell,1,1,i,\nbasil,sell,1,1,,BIG"
    read = terms(content, **graded())
    assert [each["attributes"] for each in read] == [{"Class": "I"}, {"Leaf": "big"}]
    listed = [ExportedOrder(each["commodity"], "Ana", each) for each in read]
    assert terms(write_sheet(order_sheet(graded()["assortment"], MIXED, listed), "xlsx"), **graded()) == read
    assert faults(content.replace("i,\n", "i,big\n"), **graded()) == [(2, "Leaf", "unknown_field")]


def test_market_of_one_product_refuses_another_and_notes_its_own_under_other_names():
    content = "Product,side,price,quantity\ntomatoes,sell,1,1\nRoma tomato,sell,1,1\nTomates,sell,1,1\n,sell,1,1\n"
    [note] = sheet_of(content, **tomatoes()).table.notes
    assert (note.code, note.subject) == ("commodity_assumed", "'Roma tomato', 'Tomates'")
    assert faults(content + "Potatoes,sell,1,1", **tomatoes()) == [(6, "Product", "unknown_commodity")]


def test_market_of_one_product_leaves_item_numbers_and_attributes_alone():
    assert len(terms("Item,side,price,quantity\n1,sell,1,1\n2,sell,1,1", **tomatoes())) == 2
    rules = {"format": "graded", "attributes": {"product": {"labels": ["plum", "beef"]}}}
    [read] = terms("product,side,price,quantity\nplum,sell,1,1", **tomatoes(rules))
    assert read["attributes"] == {"product": "plum"}


def offline(content):
    return read_sheet_book(Source(content.encode()), engine.read_rules({}), datetime.now(UTC))


def test_offline_each_product_clears_by_itself():
    """Apples clear halfway between 4.20 and 4.40. Nobody bids for onions."""
    content = "product,side,price,qty\nOnions,sell,0.60,100 kg\nApples,sell,4.20,9 crates\napples,buy,4.40,9 crates"
    result = engine.clear(offline(content).book)
    assert [(each.id, each.volume, each.buy_price) for each in result.commodities] == [
        ("Onions", 0, None),
        ("Apples", 9, Decimal("4.3")),
    ]


def test_offline_sheet_of_one_product_is_a_plain_book():
    assert "commodit" not in str(offline("product,side,price,qty\nApples,sell,4,9\n,buy,5,9").data)


@pytest.mark.parametrize(
    ("rows", "fault"),
    [
        ("Figs,sell,1,1\n,sell,1,1\nKale,sell,1,1", (3, "product", "missing_field")),
        ("Figs,sell,1,1 kg\nKale,sell,1,1 box\nFigs,buy,1,1 box", (4, "qty", "wrong_unit")),
        ("Figs,sell,€1,1\nKale,sell,£1,1", (3, "price", "wrong_currency")),
    ],
)
def test_offline_sheet_must_agree_with_itself(rows, fault):
    assert faults(f"product,side,price,qty\n{rows}", measures=Measures()) == [fault]
