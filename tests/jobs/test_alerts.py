"""Who is alerted to a way into a trader's account, and to a new bank account."""

from tests.harness.exchange import ok
from tests.harness.outside import settle
from tests.harness.people import id_of


def alerted(user):
    """Oldest first."""
    return [each["type"] for each in user.items("/notices/alerts")][::-1]


def test_users_hear_at_once_of_each_way_in_that_an_operator_makes_whatever_their_choices(exchange, mail, grower):
    user, rival, operator = exchange.user(trader=grower), exchange.user(trader=exchange.trader()), exchange.operator
    ok(user.put("/notices/choices", json={"in_app": [], "by_email": []}))
    ok(user.post(f"/traders/{grower.id}/keys", json={}))
    for step in (
        lambda: operator.post(f"/traders/{grower.id}/keys", json={}),
        lambda: operator.post(f"/users/{id_of(user)}/password-reset"),
        lambda: operator.post("/invitations", json={"role": "trader", "trader_id": grower.id}),
    ):
        ok(step())
        settle(exchange)
    assert alerted(user) == ["key.created", "password.link_made", "invitation.created"]
    assert (ok(user.get("/notices/unread")), user.items("/notices")) == ({"count": 3}, [])
    first, _, _ = mail.sent_to(user)
    assert f"made an API key that acts for {grower.name}." in " ".join(first.get_content().split())
    assert alerted(rival) == mail.sent_to(rival) == []


def test_new_bank_account_is_told_to_the_traders_users_and_to_operators_without_its_number(exchange, mail, grower):
    user, operator, observer = exchange.user(trader=grower), exchange.user("operator"), exchange.user("observer")
    for change in ({"phone": "555 0100"}, {"bank_account": "ES-NEW"}, {"bank_account": "ES-NEW"}):
        ok(grower.patch(f"/traders/{grower.id}", json=change))
    settle(exchange)
    assert [alerted(each) for each in (user, operator, observer)] == [["trader.changed"], ["trader.changed"], []]
    [letter] = mail.sent_to(operator)
    assert "changed the bank account of" in letter.get_content()
    assert "ES-NEW" not in letter.get_content() + str(operator.items("/notices/alerts"))
