"""How to walk the routes, and cause the events, of people, markets, auctions and orders."""

from tests.exchange.state.sealing.scene import (
    ANY_CALLER,
    HOLDER,
    HOLDER_OR_STAFF,
    INSIDERS,
    OPERATOR,
    STAFF,
    Scene,
    Visit,
)
from tests.harness.exchange import PASSWORD, in_seconds, market_fields, ok

TOO_LATE = (401, 403, 403, 403, 409)
BAD_LINK = {"token": "guess"}
NEW_USER = {"name": "Sample", "email": "walker@sample.example", "password": PASSWORD}


def pause(scene):
    ok(scene.exchange.operator.post(f"/auctions/{scene.auction}/pause"))


ROUTES = {
    "sign_in": Visit((401,) * 5, body=lambda scene: {"email": f"{scene.market}@sample.example", "password": "guess"}),
    "sign_out": Visit(ANY_CALLER),
    "get_me": Visit(ANY_CALLER),
    "list_users": Visit(STAFF),
    "invite": Visit(OPERATOR, body={"role": "observer"}),
    "look_up_invitation": Visit((404,) * 5, body=BAD_LINK),
    "accept_invitation": Visit((404,) * 5, body=BAD_LINK | NEW_USER),
    "create_trader": Visit(OPERATOR, body={"name": "Sample"}),
    "list_traders": Visit(STAFF),
    "get_trader": Visit(HOLDER_OR_STAFF),
    "create_trader_key": Visit((401, 404, 404, 403, 2), body={}),
    "list_trader_keys": Visit(HOLDER_OR_STAFF),
    "create_staff_key": Visit(OPERATOR, body={"role": "observer"}),
    "list_staff_keys": Visit(STAFF),
    "revoke_key": Visit((401, 404, 404, 403, 2)),
    "create_market": Visit(OPERATOR, body=market_fields()),
    "list_markets": Visit(ANY_CALLER),
    "get_market": Visit(INSIDERS),
    "change_market": Visit(OPERATOR, body={"name": "Renamed"}),
    "copy_market": Visit(OPERATOR, body={"name": "Copy"}),
    "announce": Visit(OPERATOR, body={"text": "Frost tonight"}),
    "preview_calendar": Visit(STAFF, body={"calendar": {}, "timezone": "UTC"}),
    "list_members": Visit(STAFF),
    "set_member": Visit(OPERATOR, body={"sides": ["sell"]}),
    "remove_member": Visit(TOO_LATE, OPERATOR),
    "create_auction": Visit(OPERATOR, body={"closes_at": in_seconds(3600)}),
    "list_market_auctions": Visit(INSIDERS),
    "list_unfinished_auctions": Visit(ANY_CALLER),
    "get_auction": Visit(INSIDERS),
    "close_round": Visit(OPERATOR, TOO_LATE),
    "pause_auction": Visit(OPERATOR, TOO_LATE),
    "resume_auction": Visit(OPERATOR, TOO_LATE, prepare=pause),
    "extend_auction": Visit(OPERATOR, TOO_LATE, body={"closes_at": in_seconds(3600)}),
    "cancel_auction": Visit(OPERATOR, TOO_LATE),
    "retry_clearing": Visit(TOO_LATE),
    "list_participants": Visit(STAFF),
    "list_entries": Visit(STAFF),
    "void_entry": Visit(OPERATOR, TOO_LATE, body={"reason": "Asked to"}),
    "void_participant": Visit(OPERATOR, TOO_LATE, body={"reason": "Asked to"}),
    "put_order": Visit((401, 404, 422, 403, 403), body={"side": "sell", "price": "55.555", "quantity": 3}),
    "withdraw_order": Visit((401, 404, 404, 403, 403)),
    "list_orders": Visit(INSIDERS),
    "get_order": Visit(HOLDER),
    "list_revisions": Visit(HOLDER),
    "list_rounds": Visit(INSIDERS),
    "get_result": Visit(HOLDER, INSIDERS),
    "get_book": Visit((401, 404, 403, 409, 409), (401, 404, 403, 2, 2)),
    "list_contracts": Visit(ANY_CALLER),
    "get_contract": Visit(HOLDER, INSIDERS),
    "list_events": Visit(INSIDERS),
}


def eventful_auction(exchange):
    scene, operator = Scene(exchange), exchange.operator
    ok(operator.patch(f"/markets/{scene.market}", json={"name": "Renamed"}))
    ok(operator.post(f"/markets/{scene.market}/announcements", json={"text": "Frost tonight"}))
    ok(operator.delete(f"/markets/{scene.market}/members/{exchange.member(scene.market).id}"))
    ok(operator.post(f"/auctions/{exchange.auction(scene.market)}/cancel"))
    for action, body in (("pause", {}), ("resume", {}), ("extend", {"closes_at": in_seconds(3600)})):
        ok(operator.post(f"/auctions/{scene.auction}/{action}", json=body))
    # So that something still trades after the void. If nothing did, the rules would tell bidders the best ask.
    ok(exchange.member(scene.market).ask(scene.auction, 15, 3))
    exchange.halt(scene.auction, scene.order["book_id"])
    ok(operator.post(f"/auctions/{scene.auction}/entries/{scene.order['book_id']}/void", json={"reason": "Unreadable"}))
    ok(operator.post(f"/auctions/{scene.auction}/retry"))
    exchange.wait_for(scene.auction)
    return scene


def lapsing_order(exchange):
    scene = Scene(exchange, {"format": "perishable"}, {"expires_at": in_seconds(3600)}, disclosure="public")
    exchange.finish(scene.auction)
    ok(exchange.operator.patch(f"/markets/{scene.market}", json={"rules": {"format": "perishable", "price_tick": 1}}))
    exchange.auction(scene.market)
    return scene


STORIES = [eventful_auction, lapsing_order]
