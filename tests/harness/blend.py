"""Blend markets and their rounds, as tests use them."""

from tests.harness.exchange import ok
from tests.harness.processes import wait_until

BLEND = {"format": "blend", "price_tick": 1}


def tatonnement(**settings):
    return {"kind": "tatonnement", "band": 2, "recess_seconds": 0} | settings


def points(*pairs):
    return [{"price": price, "quantity": quantity} for price, quantity in pairs]


def lot(*pairs, **more):
    return {"side": "sell", "schedule": points(*pairs), **more}


def bid(*pairs, **more):
    return {"side": "buy", "schedule": points(*pairs), **more}


def quote(carrier, auction, sell_order, buy_order, cost, **options):
    change = {"sell_order": sell_order["book_id"], "buy_order": buy_order["book_id"], "cost": cost}
    return carrier.patch(f"/auctions/{auction}/quotes", json={"quotes": [change]}, **options)


class Rounds:
    """A grower's `lot` and a procurer's `bid`, in round 1. As they stand, 50 crates trade at 20."""

    def __init__(self, exchange, member_terms=None, **settings):
        self.exchange = exchange
        self.market = exchange.market(BLEND, rounds=tatonnement(**settings))
        self.grower = exchange.member(self.market, ["sell"])
        self.procurer = exchange.member(self.market, ["buy"], **member_terms or {})
        self.auction = exchange.auction(self.market)
        self.path = f"/auctions/{self.auction}"
        self.lot = ok(self.grower.send_order(self.auction, "lot", lot((10, 0), (30, 100), (40, 200))))
        self.bid = ok(self.procurer.send_order(self.auction, "bid", bid((30, 0), (10, 100), (5, 200))))

    def operate(self, action, **body):
        return self.exchange.operator.post(f"{self.path}/{action}", json=body)

    def wait_for(self, status, number):
        def reached():
            state = self.exchange.state(self.auction)
            assert state["status"] != "halted", state["fault"]
            return (state["status"], state["round"]) == (status, number) and state

        return wait_until(reached)

    def next_round(self):
        return self.wait_for("open", ok(self.operate("close"))["round"] + 1)

    def raise_lot(self, price, quantity):
        return self.grower.post(f"{self.path}/orders/lot/raise", json={"price": price, "quantity": quantity})
