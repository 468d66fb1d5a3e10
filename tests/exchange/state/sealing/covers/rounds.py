"""How to walk the routes, and cause the events, of listing and later rounds."""

import json

from tests.exchange.state.sealing.covers.backbone import TOO_LATE
from tests.exchange.state.sealing.scene import HOLDER, INSIDERS, OPERATOR, STAFF, Scene, Visit
from tests.harness.blend import BLEND, bid, lot, points, quote, tatonnement
from tests.harness.exchange import ok
from tests.harness.processes import wait_until


class Listing(Scene):
    """The holder has a lot, a proxy, a bid that rates the rival's lot, and the only quotes."""

    def __init__(self, exchange, **settings):
        rules = BLEND | {"price_tick": "0.01", "freight_rate": None}
        super().__init__(exchange, rules, rounds=tatonnement(**{"max_rounds": 1} | settings))
        self.path["book_id"] = self.rivals_bid["book_id"]

    def place_orders(self, rival, terms):
        holder, auction = self.holder, self.auction
        order = ok(holder.send_order(auction, "secret-plan", lot(("13.57", 1), ("23.57", 9), ("97.31", 86413))))
        self.rivals_bid = ok(rival.send_order(auction, "rival", bid((40, 3))))
        rivals_lot = ok(rival.send_order(auction, "dear", lot((500, 3))))
        rating = {rivals_lot["book_id"]: {"factor": "1.0731", "premium": "0.83"}}
        own_bid = ok(holder.send_order(auction, "rating", bid(("7.19", 5), lots=rating)))
        ok(quote(holder, auction, rivals_lot, own_bid, "61.83"))
        [quoted] = ok(quote(holder, auction, rivals_lot, own_bid, "29.41"))["items"]
        ok(quote(holder, auction, order, self.rivals_bid, 1))
        true = points(("13.57", 1), ("23.57", 9), ("71.39", 52817), ("97.31", 86413))
        ok(holder.put(f"/auctions/{auction}/orders/secret-plan/proxy", json={"schedule": true}))
        self.never = ["61.83", "71.39", "52817", "secret-plan"]
        self.in_book = ["13.57", "97.31", "86413", "1.0731", "0.83", "7.19", "29.41", order["salt"], quoted["salt"]]
        return order

    def leaks(self, viewer, text):
        """A lot's `book_id` is listed."""
        return [secret for secret in super().leaks(viewer, text) if secret != self.order["book_id"]]

    def wait_for_round(self, number):
        wait_until(
            lambda: [self.exchange.state(self.auction)[name] for name in ("status", "round")] == ["open", number]
        )


def second_round(exchange):
    scene = Listing(exchange, max_rounds=2)
    ok(exchange.operator.post(f"/auctions/{scene.auction}/close"))
    scene.wait_for_round(2)
    return scene


def a_quote(scene):
    return {"quotes": [{"sell_order": scene.order["book_id"], "buy_order": scene.rivals_bid["book_id"], "cost": 2}]}


OWN_ORDER = (401, 404, 404, 403, 403)

ROUTES = {
    "list_lots": Visit(INSIDERS, scene=Listing),
    "list_destinations": Visit(INSIDERS, scene=Listing),
    "change_quotes": Visit((401, 404, 2, 403, 403), (401, 404, 409, 403, 403), body=a_quote, scene=Listing),
    "list_quotes": Visit(INSIDERS, scene=Listing),
    "get_quotes_proof": Visit(HOLDER, scene=Listing),
    "list_carriers": Visit(STAFF, scene=Listing),
    "void_quotes": Visit(OPERATOR, TOO_LATE, body={"reason": "Asked to"}, scene=Listing),
    "get_eligibility": Visit(HOLDER, scene=second_round),
    "list_order_rounds": Visit(HOLDER, scene=second_round),
    "raise_order": Visit(OWN_ORDER, body={"price": 20, "quantity": 9}, scene=second_round),
    "keep_order": Visit(OWN_ORDER, scene=second_round),
    "confirm_orders": Visit((401, 404, 2, 403, 403), (401, 404, 409, 403, 403), scene=second_round),
    "put_proxy": Visit(HOLDER, body={"schedule": points((20, 1))}, scene=second_round),
    "get_proxy": Visit(HOLDER, scene=second_round),
    "remove_proxy": Visit(HOLDER, scene=second_round),
    "open_round": Visit(TOO_LATE, scene=second_round),
    "list_progress": Visit(STAFF, scene=second_round),
    "list_confirmations": Visit(STAFF, scene=second_round),
}


def listing_and_rounds(exchange):
    scene, operator = Listing(exchange, max_rounds=2, listing_seconds=300), exchange.operator
    rival = scene.viewers["rival"]
    for cost in (2, None, 2):
        ok(quote(rival, scene.auction, scene.order, scene.rivals_bid, cost))
    ok(operator.post(f"/auctions/{scene.auction}/carriers/{rival.id}/void", json={"reason": "Asked to"}))
    for action in ("open", "close"):
        ok(operator.post(f"/auctions/{scene.auction}/{action}"))
    scene.wait_for_round(2)
    assert not scene.leaks("rival", json.dumps(rival.result(scene.auction)))
    scene.end()
    assert not scene.leaks("operator", operator.get(f"/auctions/{scene.auction}/record").text)
    return scene


STORIES = [listing_and_rounds]
