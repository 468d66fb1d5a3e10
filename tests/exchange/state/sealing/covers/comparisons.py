"""How to walk the routes of guarantees and comparisons."""

from tests.exchange.state.sealing.scene import ANY_CALLER, INSIDERS, OPERATOR, STAFF, Scene, Visit
from tests.harness.exchange import ok
from tests.harness.processes import wait_until


class Compared(Scene):
    def end(self):
        super().end()
        path, operator = f"/auctions/{self.auction}/comparison", self.exchange.operator
        ok(operator.post(path))
        wait_until(lambda: ok(operator.get(path))["status"] == "done")


ROUTES = {
    "list_pricing_rules": Visit(ANY_CALLER),
    "get_pricing_rule": Visit(INSIDERS),
    "request_comparison": Visit((401, 403, 403, 403, 409), OPERATOR),
    "get_comparison": Visit((401, 403, 403, 409, 409), STAFF, scene=Compared),
}
STORIES = []
