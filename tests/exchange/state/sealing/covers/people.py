"""How to walk the routes of accounts, notices and webhooks. What those two carry is tested in `tests/jobs`."""

import uuid

from tests.exchange.state.sealing.scene import ANY_CALLER, HOLDER, OPERATOR, STAFF, Visit
from tests.harness.exchange import PASSWORD, in_seconds, ok

USERS_ONLY = (401, 403, 403, 403, 403)
OWNER_WRITES = (401, 404, 404, 403, 404)
BAD_LINK = {"token": "guess"}


def idle_webhook(scene):
    """Switched off, and at our own server, so that nothing is ever called."""
    return {"url": f"{scene.exchange.url}/hook", "enabled": False}


def with_user(scene):
    scene.path["user_id"] = ok(scene.exchange.user(trader=scene.holder).get("/me"))["user_id"]


def with_invitation(scene):
    ok(scene.exchange.operator.post("/invitations", json={"trader_id": scene.holder.id}))
    scene.path["invitation_id"] = scene.exchange.operator.items("/invitations", trader_id=scene.holder.id)[0]["id"]


def with_webhook(scene):
    scene.path |= {"webhook_id": uuid.uuid4(), "delivery_id": uuid.uuid4()}
    scene.exchange.sql(
        """WITH hook AS (
            INSERT INTO webhooks (id, trader_id, url, enabled, secret) VALUES ($1, $2, $3, false, 'secret-plan')
        ) INSERT INTO deliveries (id, webhook_id, type, body) VALUES ($4, $1, 'order.placed', 'secret-plan')""",
        *(scene.path["webhook_id"], scene.holder.id, f"{scene.exchange.url}/secret-plan", scene.path["delivery_id"]),
    )
    assert len(scene.holder.items(f"/webhooks/{scene.path['webhook_id']}/deliveries")) == 1


ROUTES = {
    "list_invitations": Visit(STAFF, prepare=with_invitation),
    "revoke_invitation": Visit(OPERATOR, prepare=with_invitation),
    "change_password": Visit(USERS_ONLY, body={"password": PASSWORD, "new_password": PASSWORD}),
    "make_reset_link": Visit(OPERATOR, prepare=with_user),
    "ask_for_reset_link": Visit((409,) * 5, body={"email": "walker@sample.example"}),
    "look_up_reset_link": Visit((404,) * 5, body=BAD_LINK),
    "reset_password": Visit((404,) * 5, body=BAD_LINK | {"new_password": PASSWORD}),
    "begin_second_factor": Visit(USERS_ONLY, body={"password": PASSWORD}),
    "confirm_second_factor": Visit(USERS_ONLY, body={"code": "1"}),
    "remove_second_factor": Visit(USERS_ONLY, body={"password": PASSWORD, "code": "1"}),
    "count_recovery_codes": Visit(USERS_ONLY),
    "replace_recovery_codes": Visit(USERS_ONLY, body={"password": PASSWORD, "code": "1"}),
    "reset_second_factor": Visit(OPERATOR, prepare=with_user),
    "suspend_user": Visit(OPERATOR, prepare=with_user),
    "restore_user": Visit(OPERATOR, prepare=with_user),
    "suspend_trader": Visit(OPERATOR),
    "restore_trader": Visit(OPERATOR),
    "get_settings": Visit(STAFF),
    "change_settings": Visit(OPERATOR, body={"operators_need_second_factor": False}),
    "list_actions": Visit(ANY_CALLER),
    "list_notices": Visit(USERS_ONLY),
    "list_alerts": Visit(USERS_ONLY),
    "count_unread_notices": Visit(USERS_ONLY),
    "mark_notices_read": Visit(USERS_ONLY, body={"until": in_seconds(0)}),
    "get_notice_choices": Visit(USERS_ONLY),
    "set_notice_choices": Visit(USERS_ONLY, body={}),
    "create_webhook": Visit((401, 422, 422, 403, 422), body=idle_webhook),
    "list_webhooks": Visit(ANY_CALLER, prepare=with_webhook),
    "get_webhook": Visit(HOLDER, prepare=with_webhook),
    "change_webhook": Visit(OWNER_WRITES, body=idle_webhook, prepare=with_webhook),
    "remove_webhook": Visit(OWNER_WRITES, prepare=with_webhook),
    "replace_webhook_secret": Visit(OWNER_WRITES, prepare=with_webhook),
    "send_test_delivery": Visit(OWNER_WRITES, prepare=with_webhook),
    "list_deliveries": Visit(HOLDER, prepare=with_webhook),
    "resend_delivery": Visit(OWNER_WRITES, prepare=with_webhook),
}

STORIES = []
