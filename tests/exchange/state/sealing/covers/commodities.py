"""Sales of several commodities. The holder's sealed orders here are either-or."""

from tests.exchange.state.sealing.scene import INSIDERS, OPERATOR, STAFF, Scene, Visit
from tests.harness.exchange import ok
from tests.harness.sale import BASIL, LARGE, MEDIUM


class Sale(Scene):
    def __init__(self, exchange):
        super().__init__(
            exchange, {"pricing": "uniform"}, commodity=None, unit=None, commodities=[LARGE, MEDIUM, BASIL]
        )
        self.path["commodity_id"] = "basil"

    def place_orders(self, rival, terms):
        order = super().place_orders(rival, {"commodity": "large"})
        instead = [{"commodity": "medium", "price": "88.19"}]
        ok(self.holder.ask(self.auction, "77.41", 5, "either", commodity="large", alternatives=instead))
        self.in_book += ["88.19", "77.41"]
        return order


ROUTES = {
    "list_commodities": Visit(INSIDERS, scene=Sale),
    "set_commodity": Visit(OPERATOR, body={"name": "Sweet basil", "unit": "bunch"}, scene=Sale),
    "order_commodities": Visit(OPERATOR, body={"commodities": ["basil"]}, scene=Sale),
    "list_commodity_interest": Visit(STAFF, scene=Sale),
    "list_last_orders": Visit(INSIDERS, scene=Sale),
    "get_credit": Visit((401, 404, 2, 403, 403), scene=Sale),
}


def whole_sale(exchange):
    scene = Sale(exchange)
    scene.end()
    return scene


STORIES = [whole_sale]
