"""How to walk the routes of proofs and records."""

from tests.exchange.state.sealing.scene import HOLDER, Visit

ROUTES = {
    "get_proof": Visit(HOLDER),
    "get_record": Visit((401, 404, 403, 409, 409), (401, 404, 403, 2, 2)),
}
STORIES = []
