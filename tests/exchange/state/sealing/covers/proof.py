"""How to walk the routes of proofs and records."""

from tests.exchange.state.sealing.scene import HOLDER, NO_SIGN_IN, OPERATOR, STAFF, Visit

ROUTES = {
    "get_proof": Visit(HOLDER),
    "get_receipt": Visit(HOLDER),
    "list_signing_keys": Visit(NO_SIGN_IN),
    "rotate_signing_key": Visit(OPERATOR),
    "get_secrets_state": Visit(STAFF),
    "get_record": Visit((401, 404, 403, 409, 409), (401, 404, 403, 2, 2)),
}
STORIES = []
