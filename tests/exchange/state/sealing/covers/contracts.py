"""How to walk the routes, and cause the events, of contracts and statements."""

from tests.exchange.state.sealing.scene import HOLDER_OR_STAFF, STAFF, Scene, Visit
from tests.harness.exchange import ok

NO_CONTRACT = (401, 404, 404, 403, 404)

ROUTES = {
    "mark_contract": Visit(NO_CONTRACT, (401, 404, 2, 403, 2), body={"mark": "disputed", "note": "Late"}),
    "resolve_dispute": Visit(
        (401, 403, 403, 403, 404), (401, 403, 403, 403, 409), body={"outcome": "stands", "note": "Inspected"}
    ),
    "get_statement": Visit(HOLDER_OR_STAFF),
    "get_operator_account": Visit(STAFF),
    "list_balances": Visit(STAFF),
}


def resolved_dispute(exchange):
    scene = Scene(exchange)
    scene.end()
    contract = f"/contracts/{scene.path['contract_id']}"
    ok(scene.holder.post(f"{contract}/marks", json={"mark": "disputed", "note": "Unpaid"}))
    ok(exchange.operator.post(f"{contract}/resolve", json={"outcome": "refunded", "refund": 1, "note": "Inspected"}))
    return scene


STORIES = [resolved_dispute]
