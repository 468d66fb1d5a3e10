"""How to walk the routes of prices."""

from tests.exchange.state.sealing.scene import INSIDERS, NO_SIGN_IN, Scene, Visit


def public_scene(exchange):
    return Scene(exchange, disclosure="public")


ROUTES = {
    "list_prices": Visit(INSIDERS),
    "list_daily_prices": Visit(INSIDERS),
    "get_forecast": Visit(INSIDERS),
    **dict.fromkeys(
        ("list_board", "get_board_market", "list_board_prices", "list_daily_board_prices"),
        Visit(NO_SIGN_IN, scene=public_scene),
    ),
}
STORIES = []
