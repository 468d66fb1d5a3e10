"""A tender, whose reserve is one more secret. `test_reserve.py` walks every route that reads with it."""

from tests.exchange.state.sealing.scene import Scene
from tests.harness.exchange import in_seconds, ok

RESERVES = ("7319.47", "8253.61")


def purchase(reserve):
    return {"format": "tender", "direction": "buy", "quantity": 10, "reserve_total": reserve}


class TenderScene(Scene):
    """The holder and the rival each supply a part of a purchase that a third trader owns."""

    def __init__(self, exchange, **market_fields):
        self.owner = exchange.trader()
        super().__init__(exchange, purchase(RESERVES[0]), owner_id=self.owner.id, **market_fields)

    def place_orders(self, rival, terms):
        def offer(trader, order_id, *steps):
            blocks = [{"quantity": quantity, "price": price} for quantity, price in steps]
            return ok(trader.send_order(self.auction, order_id, {"side": "sell", "steps": blocks}))

        order = offer(self.holder, "secret-plan", (3, "13.57"), (86413, "97.31"))
        offer(rival, "rival", (7, 40))
        self.never, self.in_book = ["secret-plan"], ["13.57", "97.31", "86413", order["salt"]]
        return order

    def leaks(self, viewer, text):
        if viewer in ("observer", "operator"):
            return super().leaks(viewer, text)
        # In a tender the rival's counterparty is the owner, so the holder is never named.
        secrets = (*RESERVES, self.holder.id, self.holder.name)
        return super().leaks(viewer, text) + [secret for secret in secrets if secret in text]


def tender_whose_reserve_changes(exchange):
    scene = TenderScene(exchange, disclosure="public")
    exchange.auction(scene.market, seconds=7200, opens_at=in_seconds(3600))
    ok(exchange.operator.patch(f"/markets/{scene.market}", json={"rules": purchase(RESERVES[1])}))
    exchange.finish(scene.auction)
    return scene


ROUTES = {}
STORIES = [tender_whose_reserve_changes]
