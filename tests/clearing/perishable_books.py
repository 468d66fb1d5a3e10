"""Small perishable books, and a clearing that follows the rules word for word, one unit at a time."""

from collections import Counter
from datetime import UTC, datetime, timedelta
from fractions import Fraction

from marketday.clearing import engine
from tests.clearing.books import ask, bid


def moment(hours):
    return datetime(2027, 3, 1, tzinfo=UTC) + timedelta(hours=hours)


def hour(hours):
    return moment(hours).isoformat()


AT, NEXT_AT = hour(9), hour(10)
LASTING = {"expires_at": hour(18)}
EXPIRING = {"expires_at": hour(9.5)}
GROWING = LASTING | {"ready_at": hour(12)}


def book(*orders, next_at=NEXT_AT, **rules):
    rules = {"format": "perishable", "price_tick": 1} | rules
    return engine.read_book({"rules": rules, "at": AT, "next_at": next_at, "orders": list(orders)})


def random_orders(rng, most_orders=12, most_quantity=4):
    """Expiries and harvests fall before, on and after the two clearings, and due times before, on and after those."""
    orders, share_due = [], rng.choice([0, 0.6, 1])
    for number in range(rng.randint(0, most_orders)):
        expiry = rng.choice([9, 9.5, 10, 18, 18])
        order = rng.choice([bid, ask])(f"o{number}", rng.randint(0, 9), rng.randint(1, most_quantity))
        if order["side"] == "buy":
            order |= {"filled": rng.choice([0, 0, 2]), "penalties_paid": rng.choice([0, 0, 3, 20])}
            if rng.random() < share_due:
                order["due_at"] = hour(max(expiry, rng.choice([9, 9.5, 10, 11, 12, 15, 18, 19])))
        elif rng.random() < 0.7:
            order["ready_at"] = hour(min(expiry, rng.choice([8, 9, 9.5, 12])))
        orders.append(order | {"expires_at": hour(expiry)})
    return orders


def fits(b, a):
    return b.due_at is None or (a.ready_at or b.due_at) <= b.due_at <= a.expires_at


def clear_by_units(book):
    """The quantity and amount for each buyer and seller, and each penalty. The tick and step must be 1."""
    bids = sorted((o for o in book.orders if o.side == "buy"), key=lambda o: -o.price)
    asks = [o for o in book.orders if o.side == "sell"]
    left = {o.id: int(o.quantity) for o in book.orders}
    deferring = book.rules.policy == "deferred"

    def slack(o):
        return book.next_at is not None and o.expires_at >= book.next_at

    def crosses(b, a):
        return left[b.id] and left[a.id] and a.price <= b.price and fits(b, a)

    def could_take(b, a):
        harvested = a.ready_at is None or a.ready_at <= book.at
        return crosses(b, a) and not (deferring and harvested and slack(a) and slack(b))

    def gives_way(b, a):
        return deferring and slack(a) and any(could_take(other, a) for other in bids if other is not b)

    quantities, amounts, deferred = Counter(), Counter(), set()
    for b in bids:
        while choices := [(gives_way(b, a), a.price, n) for n, a in enumerate(asks) if could_take(b, a)]:
            a = asks[min(choices)[-1]]
            left[b.id] -= 1
            left[a.id] -= 1
            quantities[b.id, a.id] += 1
            amounts[b.id, a.id] += round(Fraction(b.price - book.rules.k * (b.price - a.price)))
        if any(crosses(b, a) for a in asks):
            deferred.add(b.id)

    penalties = Counter()
    for b in bids:
        gaps = [a.price - b.price for a in asks if left[a.id] and fits(b, a)]
        if book.rules.penalty and b.id not in deferred and gaps and min(gaps) > 0:
            for _ in range(int(min(gaps)) * left[b.id]):
                penalties[b.id] += (b.penalties_paid or 0) + penalties[b.id] < b.price * (b.quantity + (b.filled or 0))
    return {pair: (quantities[pair], amounts[pair]) for pair in quantities}, penalties
