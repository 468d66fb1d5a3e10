"""Who hears of a dispute, and when."""

from tests.harness.exchange import in_seconds, ok
from tests.harness.outside import PUBLIC_URL, settle


def heard(user):
    """Oldest first."""
    told = [notice["data"]["dispute"] for notice in user.items("/notices") if notice["kind"] == "dispute"]
    return [(each["party"], each["mark"]) for each in reversed(told)]


def mailed(mail, user):
    return [message.get_content() for message in mail.sent_to(user) if "dispute" in message.get_content()]


def mark(exchange, party, contract, name):
    ok(party.post(f"{contract}/marks", json={"mark": name, "note": "Bruised"}))
    settle(exchange)


def test_dispute_reaches_the_other_side_and_staff_and_its_resolution_both_parties(
    exchange, mail, market, auction, grower, procurer
):
    seller, buyer, operator = exchange.user(trader=grower), exchange.user(trader=procurer), exchange.user("operator")
    bystander, quiet = exchange.user(trader=exchange.member(market)), exchange.user(trader=grower)
    ok(quiet.put("/notices/choices", json={"in_app": [], "by_email": []}))
    ok(grower.ask(auction, 4, 10)), ok(procurer.bid(auction, 6, 10))
    exchange.finish(auction)
    contract = f"/contracts/{grower.items('/contracts')[0]['id']}"
    ok(exchange.operator.delete(f"/markets/{market}/members/{grower.id}"))  # Its contract stays its own.
    for party, name in ((procurer, "delivered"), (procurer, "disputed"), (grower, "disputed")):
        mark(exchange, party, contract, name)
    ok(exchange.operator.post(f"{contract}/resolve", json={"outcome": "refunded", "refund": 5, "note": "Inspected"}))
    settle(exchange)
    disputed, resolved = ("buyer", "disputed"), ("operator", "refunded")
    assert [heard(user) for user in (seller, buyer, operator)] == [[disputed, resolved], [resolved], [disputed]]
    assert heard(bystander) + heard(quiet) + mailed(mail, bystander) + mailed(mail, quiet) == []
    first, second = mailed(mail, seller)
    assert f"The buyer has disputed contract 1.\n{PUBLIC_URL}{contract}" in first.replace("\r", "")
    assert "refund" in second


def test_staff_hear_of_a_dispute_only_once_its_auction_is_released(exchange, mail):
    market = exchange.market({"format": "perishable", "policy": "standard"})
    grower, procurer, auction = exchange.member(market), exchange.member(market), exchange.auction(market)
    seller, operator = exchange.user(trader=grower), exchange.user("operator")
    ok(grower.ask(auction, 4, 10, expires_at=in_seconds(3600)))
    ok(procurer.bid(auction, 6, 1, expires_at=in_seconds(3600)))
    exchange.finish(auction)
    mark(exchange, procurer, f"/contracts/{grower.items('/contracts')[0]['id']}", "disputed")
    assert (heard(seller), heard(operator), mail.sent_to(operator)) == ([("buyer", "disputed")], [], [])

    following = exchange.auction(market)
    ok(grower.delete(f"/auctions/{following}/orders/ask"))
    exchange.finish(following)
    settle(exchange)
    assert heard(seller) == heard(operator) == [("buyer", "disputed")]
    assert len(mailed(mail, seller)) == len(mailed(mail, operator)) == 1
