"""A file of members is held to the same rules as members set one at a time."""

from tests.harness.exchange import ok


def test_members_file_may_not_spell_a_group_in_two_ways(exchange, market):
    traders = exchange.member(market, group="north"), exchange.trader(), exchange.trader()

    def send(*groups):
        rows = (f"{trader.id},sell,{group}" for trader, group in zip(traders, groups, strict=True))
        content = "\n".join(["Trader,Sides,Group", *rows])
        return exchange.operator.post(f"/markets/{market}/members/import", content=content)

    for groups, row in ((("north", "South", "south"), 4), (("north", "North", ""), 3)):
        [fault] = send(*groups).json()["faults"]
        assert (fault["row"], fault["column"], fault["code"]) == (row, "Group", "group_spelt_differently")
    assert len(exchange.operator.items(f"/markets/{market}/members")) == 1
    ok(send("North", "North", ""))
    assert [ok(each.get(f"/markets/{market}"))["membership"]["group"] for each in traders] == ["North", "North", None]
