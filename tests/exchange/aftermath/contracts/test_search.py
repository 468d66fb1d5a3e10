"""Finding a contract."""

from tests.harness.exchange import ok


def test_search_finds_own_contracts_by_number_party_or_commodity_and_never_anothers(exchange, market, auction, grower):
    bakery, cannery = (
        exchange.member(market, ["buy"], f"Sample {name} {market[:6]}") for name in ("Bakery", "Cannery")
    )
    ok(grower.ask(auction, 4, 30))
    ok(bakery.bid(auction, 6, 10))
    ok(cannery.bid(auction, 6, 20))
    exchange.finish(auction)

    def found(caller, search):
        return sorted(contract["quantity"] for contract in caller.items("/contracts", search=search))

    assert found(grower, "bAKERY") == ["10"]
    assert found(grower, "apples") == ["10", "20"]
    assert found(grower, "%") == []
    assert found(bakery, "Cannery") == []
    sheet = grower.get("/contracts.csv", params={"search": "Cannery"}).text
    assert (cannery.name in sheet, bakery.name in sheet) == (True, False)


def test_search_takes_a_whole_number(exchange):
    market = exchange.market(name="Sample market")
    seller, buyer = (exchange.member(market, name=name) for name in ("Sample Searched Farm", "Sample Searched Shop"))
    for auction in (exchange.auction(market), exchange.auction(market)):
        ok(seller.ask(auction, 4, 10))
        ok(buyer.bid(auction, 6, 10))
        exchange.finish(auction)
    assert [contract["number"] for contract in seller.items("/contracts", search="2")] == [2]
