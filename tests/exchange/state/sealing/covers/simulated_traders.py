"""How to walk the routes of simulated traders."""

from tests.exchange.state.sealing.scene import OPERATOR, STAFF, Scene, Visit
from tests.harness.exchange import ok

HABITS = {"side": "sell", "typical_price": "500", "typical_quantity": "5"}


def practice(exchange):
    scene = Scene(exchange, practice=True)
    added = ok(exchange.operator.post(f"/markets/{scene.market}/simulated-traders", json=HABITS))
    scene.path["trader_id"] = added["items"][0]["trader_id"]
    return scene


ROUTES = {
    "add_simulated_traders": Visit(OPERATOR, body=HABITS, scene=practice),
    "list_simulated_traders": Visit(STAFF, scene=practice),
    "stop_simulated_trader": Visit(OPERATOR, scene=practice),
}
STORIES = []
