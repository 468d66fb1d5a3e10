"""Importing spreadsheets through the API."""

from concurrent.futures import ThreadPoolExecutor
from uuid import uuid4

from tests.harness.blend import BLEND, bid, lot
from tests.harness.exchange import ok, refusal
from tests.sheets.files import workbook

ASKS = "Side;Price (€/crate);Qty\nS;4,20;10\nS;4,20;10\nS;4,50;1.200\n"


def send(client, auction, content, **query):
    return client.post(f"/auctions/{auction}/orders/import", content=content, params=query)


def counts(response):
    return tuple(map(ok(response).get, ("created", "changed", "unchanged")))


def faults(response):
    assert refusal(response)[0] == 422
    return [(fault["row"], fault["column"], fault["code"]) for fault in response.json()["faults"]]


def limits(client, auction):
    return [(order["price"], order["quantity"]) for order in client.orders(auction)]


def test_preview_shows_what_was_read_and_places_nothing(auction, grower):
    preview = ok(send(grower, auction, ASKS, dry_run=True))
    last = {"row": 4, "change": "created", "values": {"side": "sell", "price": "4.5", "quantity": "1200"}}
    assert (preview["first_rows"][-1], preview["lowest_price"], preview["highest_price"]) == (last, "4.2", "4.5")
    assert grower.orders(auction) == []


def test_same_file_twice_places_nothing_twice_and_equal_rows_stay_two(exchange, auction, grower):
    with ThreadPoolExecutor(2) as pool:
        answers = list(pool.map(lambda _: counts(send(grower, auction, ASKS)), range(2)))
    assert sorted(answers) == [(0, 0, 3), (3, 0, 0)]
    assert limits(grower, auction) == [("4.2", "10"), ("4.2", "10"), ("4.5", "1200")]
    exchange.finish(auction)
    assert counts(send(grower, auction, ASKS)) == (0, 0, 3)
    assert refusal(send(grower, auction, ASKS + "S;5;1\n"))[:2] == (409, "round_closed")


def test_row_with_an_id_amends_that_order(auction, grower):
    ok(grower.ask(auction, "4", 5, "7"))
    assert counts(send(grower, auction, workbook(["id", "side", "price", "qty"], [7, "ask", 4.1, 5]))) == (0, 1, 0)
    assert limits(grower, auction) == [("4.1", "5")]


def test_one_bad_row_refuses_all_and_faults_of_every_kind_are_listed_together(exchange, market, auction):
    grower = exchange.member(market, ["sell"], max_quantity=100)
    content = "id,side,price,Qty\na,sell,4,10\nb,sell,4.255,1.5\nc,buy,3,1\nd,sell,5,95\ne/1,sell,5,1\n"
    assert faults(send(grower, auction, content)) == [
        (3, "price", "off_tick"),
        (3, "Qty", "off_step"),
        (4, "side", "side_not_permitted"),
        (5, "Qty", "quantity_cap_exceeded"),
        (6, "id", "invalid_value"),
    ]
    assert grower.orders(auction) == []


def test_file_may_move_asks_up_and_then_bid_where_they_were(exchange, market, auction):
    trader = exchange.member(market)
    ok(send(trader, auction, "id,side,price,qty\na,sell,4,1\nb,sell,5,1\n"))
    moved = "id,side,price,qty\na,sell,7,1\nc,buy,4.5,1\nb,sell,8,1\nd,buy,6,1\n"
    assert faults(send(trader, auction, moved + "e,buy,7,1\nf,sell,6,1\n")) == [
        (6, "price", "crosses_own_order"),
        (7, "price", "crosses_own_order"),
    ]
    assert counts(send(trader, auction, moved)) == (2, 2, 0)


def test_ambiguous_price_is_refused_until_the_request_settles_it(auction, grower):
    content = 'side,price,quantity\nsell,"1,250",1\n'
    assert refusal(send(grower, auction, content)) == (422, "ambiguous_number", "price")
    ok(send(grower, auction, content, decimal="comma"))
    assert limits(grower, auction) == [("1.25", "1")]


def test_traders_file_cannot_place_orders_for_another(auction, grower, procurer):
    content = f"trader,side,price,qty\n{grower.name.upper()},sell,4,1\n{procurer.name},buy,4,1\n{procurer.id},buy,4,1\n"
    assert faults(send(grower, auction, content)) == [(3, "trader", "other_trader"), (4, "trader", "other_trader")]
    assert refusal(send(grower, auction, ASKS, trader_id=procurer.id))[0] == 403
    assert grower.orders(auction) == procurer.orders(auction) == []


def test_operators_file_is_all_or_none_across_traders_in_its_order_and_on_the_record(
    exchange, auction, grower, procurer
):
    content = f"trader,side,price,qty\n{grower.name},sell,4,1\n{procurer.name},buy,5,2\n{grower.name},sell,3,3\n"
    bad = content + f"{procurer.name},sell,9,1\nNobody,buy,1,1\n,buy,1,1\n"
    assert [code for *_, code in faults(send(exchange.operator, auction, bad))] == [
        "side_not_permitted",
        "unknown_trader",
        "missing_field",
    ]
    assert faults(send(exchange.operator, auction, content + f"{procurer.name},sell,9,1\n"))
    assert grower.orders(auction) == []
    assert counts(send(exchange.operator, auction, content)) == (3, 0, 0)
    assert [bool(order["entered_by"]) for order in grower.orders(auction)] == [True, True]
    exchange.finish(auction)
    assert [order["quantity"] for order in exchange.book(auction)["orders"]] == ["1", "2", "3"]


def test_operator_cannot_read_a_sealed_price_off_a_ladder_of_bids(exchange, market, auction):
    trader = exchange.member(market)
    ok(trader.ask(auction, "13.57", 1))
    ladder = "side,price,qty\n" + "".join(f"buy,{price},1\n" for price in range(10, 20))
    answer = send(exchange.operator, auction, ladder, trader_id=trader.id, dry_run=True)
    assert faults(answer) == [(2, "trader", "conflicts_with_sealed_orders")]
    ok(send(exchange.operator, auction, "side,price,qty\nbuy,13,1\n", trader_id=trader.id, dry_run=True))
    assert [event["type"] for event in trader.events(market)].count("orders.previewed") == 2


def test_file_past_a_limit_is_refused_as_too_large(auction, grower):
    assert refusal(send(grower, auction, "side,price,qty\n" + "s,4,1\n" * 100_001))[:2] == (413, "too_many_rows")
    assert refusal(send(grower, auction, b" " * (10 * 2**20 + 1)))[:2] == (413, "body_too_large")


def test_thousands_of_rows_are_all_placed_in_order(auction, grower):
    assert counts(send(grower, auction, "side,price,qty\n" + "".join(f"s,4,{n}\n" for n in range(1, 2102)))) == (
        2101,
        0,
        0,
    )
    assert [int(quantity) for _, quantity in limits(grower, auction)] == list(range(1, 2102))


def test_carrier_fills_in_the_sheet_of_routes(exchange):
    market = exchange.market(BLEND | {"price_tick": "0.01", "freight_rate": None})
    grower, procurer, carrier = (exchange.member(market, sides) for sides in (["sell"], ["buy"], []))
    auction = exchange.auction(market)
    ok(grower.send_order(auction, "lot", lot((3, 10))))
    ok(procurer.send_order(auction, "bid", bid((9, 10))))
    path = f"/auctions/{auction}/quotes"
    header, route = carrier.get(f"{path}.csv?decimal=comma").text.splitlines()
    filled = [header, route.replace(";;", ";0,50;", 1)]
    bad = [header, route.replace(";;", ";0,505;", 1), route, f"x{route}"]
    assert [(row, code) for row, _, code in faults(carrier.post(f"{path}/import", content="\n".join(bad)))] == [
        (2, "off_tick"),
        (3, "repeated_quote"),
        (4, "unknown_order"),
    ]
    assert counts(carrier.post(f"{path}/import?dry_run=true", content="\n".join(filled))) == (1, 0, 0)
    assert carrier.items(path) == []
    for extra, noted in (("", []), (";lorry", ["These columns were not read: lorry."])):
        report = ok(carrier.post(f"{path}/import?dry_run=true", content=f"{header}{extra}\n{filled[1]}"))
        assert [note["text"] for note in report["notes"]] == noted
    assert counts(carrier.post(f"{path}/import", content="\n".join(filled))) == (1, 0, 0)
    assert counts(carrier.post(f"{path}/import", content=carrier.get(f"{path}.xlsx").content)) == (0, 0, 1)
    exchange.finish(auction)
    assert [contract["transport"] for contract in carrier.items("/contracts")] == ["5"]


def test_traders_are_added_once(exchange):
    tag = uuid4().hex
    content = f"Company,Town\nSample Peña {tag},Lleida\nSample\xa0Mas {tag},Vic\nTotal,2\n".encode("cp1252")
    assert counts(exchange.operator.post("/traders/import?dry_run=true", content=content)) == (2, 0, 0)
    assert counts(exchange.operator.post("/traders/import", content=content)) == (2, 0, 0)
    assert counts(exchange.operator.post("/traders/import", content=content)) == (0, 0, 2)
    names = [trader["name"] for trader in exchange.operator.items("/traders", search=tag)]
    assert names == [f"Sample Mas {tag}", f"Sample Peña {tag}"]
    assert faults(exchange.operator.post("/traders/import", content="name\nA\na\n")) == [(3, "name", "repeated_trader")]


def test_members_keep_the_terms_that_the_file_has_no_column_for(exchange, market):
    old, new = exchange.member(market, ["buy"], credit_limit=500, group="north"), exchange.trader()
    path = f"/markets/{market}/members/import"
    content = f"Trader;Sides;Group;Max quantity\n{old.name};both;;1.200,0\n{new.id};sell;south;\n"
    assert faults(exchange.operator.post(path, content=content + f"Nobody;buy;;\n{new.name};buy;;-1\n")) == [
        (4, "Trader", "unknown_trader"),
        (5, "Trader", "repeated_trader"),
        (5, "Max quantity", "negative"),
    ]
    assert counts(exchange.operator.post(path + "?dry_run=true", content=content)) == (1, 1, 0)
    assert counts(exchange.operator.post(path, content=content)) == (1, 1, 0)
    assert counts(exchange.operator.post(path, content=content)) == (0, 0, 2)
    terms = {"sides": ["buy", "sell"], "group": None, "max_quantity": "1200", "credit_limit": "500"}
    assert ok(old.get(f"/markets/{market}"))["membership"] == terms | {"max_orders": None}
    assert ok(new.get(f"/markets/{market}"))["membership"]["group"] == "south"
