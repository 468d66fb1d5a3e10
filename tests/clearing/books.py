"""Small books for tests, and ways to spoil their results."""

from dataclasses import replace

from marketday.clearing import engine


def bid(id, price, quantity, **more):
    return {"id": id, "side": "buy", "price": str(price), "quantity": str(quantity), **more}


def ask(id, price, quantity, **more):
    return bid(id, price, quantity, **more) | {"side": "sell"}


def book(*orders, **rules):
    return engine.read_book({"rules": rules, "orders": list(orders)})


def fills_of(result):
    return {fill.order: fill for fill in result.fills}


def with_fill(result, order, /, **changes):
    """The result with one fill changed."""
    return replace(result, fills=tuple(f._replace(**changes) if f.order == order else f for f in result.fills))
