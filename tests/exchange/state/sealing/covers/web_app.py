"""How to walk the route that exists for the web app's sake."""

from tests.exchange.state.sealing.scene import NO_SIGN_IN, Visit

ROUTES = {"get_sign_in": Visit(NO_SIGN_IN)}
STORIES = []
