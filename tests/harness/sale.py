"""A sale of several commodities."""

from tests.harness.exchange import market_fields, ok

LARGE = {"id": "large", "name": "Tomatoes, large", "unit": "kg", "group": "Tomatoes"}
MEDIUM = {"id": "medium", "name": "Tomatoes, medium", "unit": "kg", "group": "Tomatoes"}
BASIL = {"id": "basil", "name": "Basil", "unit": "bunch"}


def new_sale(exchange, commodities=(LARGE, MEDIUM, BASIL), rules=None, **fields):
    """The id of a new market."""
    usual = {name: value for name, value in market_fields(rules, **fields).items() if name not in ("commodity", "unit")}
    return ok(exchange.operator.post("/markets", json=usual | {"commodities": list(commodities)}))["id"]
