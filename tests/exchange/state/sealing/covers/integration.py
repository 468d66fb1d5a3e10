"""How to walk the routes that are there for other systems."""

from tests.exchange.state.sealing.scene import Visit

OFF_TICK = {"id": "secret", "side": "sell", "price": "55.555", "quantity": 3}

ROUTES = {
    "put_orders": Visit((401, 404, 422, 403, 403), body={"orders": [OFF_TICK]}),
}
STORIES = []
