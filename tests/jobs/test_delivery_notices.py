"""Who hears of a delivery, a paper and an annulment."""

from tests.harness.cash import Week, annul, deliver
from tests.harness.exchange import ok
from tests.harness.outside import PUBLIC_URL, settle


def told(user, kind):
    """Oldest first."""
    return [notice["data"] for notice in user.items("/notices") if notice["kind"] == kind][::-1]


def deliveries(user):
    return [tuple(each["delivery"][name] for name in ("stage", "party", "count")) for each in told(user, "delivery")]


def letters(mail, user):
    return "\n".join(message.get_content() for message in mail.sent_to(user)).replace("\r", "")


def test_each_side_hears_the_others_word_once_for_all_its_contracts(exchange, mail):
    week = Week(exchange)
    seller, buyer = exchange.user(trader=week.grower), exchange.user(trader=week.buyer)
    operator, bystander = exchange.user("operator"), exchange.user(trader=exchange.member(week.market))
    tomatoes, herbs = week.trade(tomatoes=(2, 100), herbs=(1, 10))
    for step in (
        lambda: week.grower.post("/contracts/marks", json={"contracts": [tomatoes, herbs], "mark": "delivered"}),
        lambda: deliver(week.buyer, tomatoes, 80),
        lambda: deliver(week.grower, tomatoes, 80),
        lambda: deliver(week.buyer, herbs),
        lambda: deliver(week.buyer, herbs),
    ):
        ok(step())
        settle(exchange)
    assert deliveries(buyer) == [("sent", "seller", 2), ("confirmed", "seller", 1)]
    assert deliveries(seller) == [("claimed", "buyer", 1), ("confirmed", "buyer", 1)]
    assert deliveries(operator) == deliveries(bystander) == []
    claim = (
        f"80 × kg of Tomatoes is recorded as having arrived. That awaits agreement.\n{PUBLIC_URL}/contracts/{tomatoes}"
    )
    assert claim in letters(mail, seller)


def test_each_trader_hears_of_its_own_papers_and_of_an_annulment(exchange, mail):
    week = Week(exchange)
    seller, buyer = exchange.user(trader=week.grower), exchange.user(trader=week.buyer)
    bystander = exchange.user(trader=exchange.member(week.market))
    _, invoice, account_sale = week.invoiced(tomatoes=(2, 100))
    settle(exchange)
    ok(annul(exchange, week.auction, "tomatoes"))
    settle(exchange)
    assert [each["invoice"]["total"] for each in told(buyer, "invoice")] == ["208", "-208"]
    assert told(seller, "invoice")[0]["invoice"]["id"] == account_sale["id"]
    assert [each["annulment"] for each in told(seller, "annulled")] == [
        {"reason": "A mistyped order", "commodities": ["Tomatoes"]}
    ]
    assert told(bystander, "invoice") == told(bystander, "annulled") == []
    due = f"It comes to 208.00 EUR, for you to pay by {invoice['due_on']}.\n{PUBLIC_URL}/invoices/{invoice['id']}"
    assert due in letters(mail, buyer)
    assert "It credits 208.00 EUR to your account." in letters(mail, buyer)
    assert "It charges 200.74 EUR to your account." in letters(mail, seller)
