"""Traders' legal and contact details."""

from tests.harness.exchange import ok, refusal


def test_trader_changes_only_the_fields_given_and_the_log_names_them(exchange):
    trader = exchange.trader()
    path = f"/traders/{trader.id}"
    ok(trader.patch(path, json={"phone": "555 0100", "bank_account": "ES-OLD", "email": "Farm@Sample.example"}))
    for _ in range(2):
        changed = ok(exchange.operator.patch(path, json={"phone": None, "bank_account": "ES-NEW", "name": trader.name}))
    assert [changed[name] for name in ("phone", "bank_account", "email")] == [None, "ES-NEW", "farm@sample.example"]
    logged = [each for each in trader.items("/actions") if each["type"] == "trader.changed"]
    assert [(each["actor_role"], each["data"]) for each in logged] == [
        ("operator", {"fields": ["bank_account", "phone"]}),
        ("trader", {"fields": ["bank_account", "email", "phone"]}),
    ]


def test_details_that_cannot_be_right_are_refused(exchange):
    path = f"/traders/{exchange.trader().id}"
    for field, value in (("name", None), ("email", "nobody"), ("sales_tax_rate", 12), ("address", "x" * 501)):
        assert refusal(exchange.operator.patch(path, json={field: value}))[::2] == (422, field)
