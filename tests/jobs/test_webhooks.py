"""Webhooks, sent to our own receiver on loopback."""

import base64
import hmac
import time
from datetime import datetime

from tests.exchange.state.sealing.scene import Scene
from tests.harness.exchange import ok, refusal
from tests.harness.outside import Receiver, settle
from tests.harness.people import id_of
from tests.harness.processes import wait_until


def subscribe(owner, receiver, *event_types, path=""):
    return ok(owner.post("/webhooks", json={"url": receiver.url + path, "event_types": list(event_types) or None}))


def finished(owner, webhook, count=1, clock=None):
    """The delivery log, oldest first, once that many have come to an end. Retries need the `clock`."""

    def log():
        items = owner.items(f"/webhooks/{webhook['id']}/deliveries")[::-1]
        return sum(item["status"] != "pending" for item in items) >= count and items

    return clock.advance_until(log) if clock else wait_until(log)


def is_signed(request, secret):
    """Worked from the specification, and not with the library that signs."""
    signed = f"{request.headers['webhook-id']}.{request.headers['webhook-timestamp']}.".encode() + request.body
    digest = hmac.digest(base64.b64decode(secret.removeprefix("whsec_")), signed, "sha256")
    return f"v1,{base64.b64encode(digest).decode()}" in request.headers["webhook-signature"].split()


def test_event_arrives_signed_and_is_logged(exchange, receiver, market, auction, grower):
    webhook = subscribe(grower, receiver, "order.placed")
    order = ok(grower.ask(auction, 4, 1))
    ok(grower.ask(auction, 5, 1))
    settle(exchange)
    [request], [delivery] = receiver.requests, finished(grower, webhook)
    assert is_signed(request, webhook["secret"])
    assert abs(int(request.headers["webhook-timestamp"]) - time.time()) < 120
    body = request.json
    assert (body["type"], body["market_id"], body["data"]["receipt"]) == ("order.placed", market, order["receipt"])
    assert (delivery["id"], delivery["body"]) == (request.headers["webhook-id"], request.body.decode())
    assert (delivery["status"], delivery["attempts"], delivery["response_status"]) == ("delivered", 1, 204)
    assert webhook["secret"] not in str([grower.items("/webhooks"), grower.items("/actions")])


def test_each_owner_gets_exactly_what_its_feed_shows(exchange, receiver):
    scene = Scene(exchange, disclosure="private")
    owners = {name: scene.viewers[name] for name in ("stranger", "rival", "operator")} | {"holder": scene.holder}
    after = ok(exchange.operator.get(f"/markets/{scene.market}"))["last_seq"]
    for name, owner in owners.items():
        subscribe(owner, receiver, path=f"/{name}")
    scene.place_orders(scene.viewers["rival"], {})
    ok(exchange.operator.post(f"/markets/{scene.market}/announcements", json={"text": "Frost tonight"}))
    exchange.finish(scene.auction)
    settle(exchange)
    for name, owner in owners.items():
        got = [request for request in receiver.requests if request.path.endswith(name)]
        feed = [] if name == "stranger" else owner.events(scene.market, after)
        expected = [{"timestamp": event.pop("at"), "market_id": scene.market, **event} for event in feed]
        assert sorted((request.json for request in got), key=lambda body: body["seq"]) == expected
        assert name == "holder" or not scene.leaks(name, " ".join(request.body.decode() for request in got))
    assert {request.path for request in receiver.requests} == {"/hook/rival", "/hook/operator", "/hook/holder"}


def test_failures_are_retried_with_back_off_and_can_be_sent_again(clock, receiver, grower):
    receiver.statuses += [500, 503, 500]
    webhook = subscribe(grower, receiver)
    made = ok(grower.post(f"/webhooks/{webhook['id']}/test"))
    [delivery] = finished(grower, webhook, clock=clock)
    assert (delivery["status"], delivery["attempts"], delivery["failure"]) == ("failed", 3, "bad_status")
    waited = datetime.fromisoformat(delivery["attempted_at"]) - datetime.fromisoformat(delivery["created_at"])
    assert waited.total_seconds() >= 60 + 240
    ok(grower.post(f"/webhooks/{webhook['id']}/deliveries/{made['id']}/resend"))
    [delivery] = finished(grower, webhook)
    assert (delivery["status"], delivery["attempts"], delivery["failure"]) == ("delivered", 4, None)
    assert {(request.headers["webhook-id"], request.body.decode()) for request in receiver.requests} == {
        (made["id"], made["body"])
    }


def test_redirect_is_not_followed(clock, receiver, grower):
    receiver.statuses += [302, 307, 308]
    webhook = subscribe(grower, receiver)
    ok(grower.post(f"/webhooks/{webhook['id']}/test"))
    assert finished(grower, webhook, clock=clock)[0]["failure"] == "redirected"
    assert [request.path for request in receiver.requests] == ["/hook"] * 3


def test_410_switches_the_webhook_off(receiver, grower):
    receiver.statuses.append(410)
    webhook = subscribe(grower, receiver)
    ok(grower.post(f"/webhooks/{webhook['id']}/test"))
    assert finished(grower, webhook)[0]["attempts"] == 1
    assert refusal(grower.post(f"/webhooks/{webhook['id']}/test"))[:2] == (409, "webhook_disabled")
    ok(grower.put(f"/webhooks/{webhook['id']}", json={"url": receiver.url}))
    ok(grower.post(f"/webhooks/{webhook['id']}/test"))
    assert finished(grower, webhook, 2)[1]["status"] == "delivered"


def test_slow_receiver_holds_up_only_itself(exchange, clock, receiver, auction, grower, procurer):
    with Receiver() as slow:
        slow.answering.clear()
        stuck, _ = subscribe(grower, slow), subscribe(procurer, receiver, "auction.ended")
        for number in range(5):
            ok(grower.ask(auction, 4, 1, f"ask-{number}"))
        slow.wait_for()
        exchange.finish(auction)
        receiver.wait_for()
        assert len({request.headers["webhook-id"] for request in slow.requests}) < 5
        slow.answering.set()
        settle(exchange)
        assert [item["type"] for item in finished(grower, stuck, 5, clock)].count("order.placed") == 5
        ok(grower.delete(f"/webhooks/{stuck['id']}"))


def test_old_secret_signs_too_until_its_day_is_up(exchange, clock, receiver, grower):
    old = subscribe(grower, receiver)
    new = ok(grower.post(f"/webhooks/{old['id']}/secret"))
    ok(grower.post(f"/webhooks/{old['id']}/test"))
    finished(grower, old)
    clock.advance(days=1)
    ok(grower.post(f"/webhooks/{old['id']}/test"))
    signed = [[is_signed(request, each["secret"]) for each in (old, new)] for request in receiver.wait_for(2)]
    assert signed == [[True, True], [False, True]]


def test_orders_queue_no_job_unless_a_webhook_could_want_them(exchange, receiver, auction, grower, procurer):
    def jobs_queued_by_an_order(price):
        settle(exchange)
        [(before,)] = exchange.sql("SELECT last_value FROM pgqueuer_id_seq")
        ok(grower.ask(auction, price, 1))
        return exchange.sql("SELECT last_value FROM pgqueuer_id_seq")[0][0] - before

    assert jobs_queued_by_an_order(1) == 0
    subscribe(procurer, receiver), subscribe(grower, receiver, "round.cleared")
    assert jobs_queued_by_an_order(2) == 0
    subscribe(grower, receiver, "order.amended")
    assert jobs_queued_by_an_order(3) > 0


def test_suspension_switches_webhooks_off(exchange, receiver, grower):
    operator, _staying = exchange.user("operator"), exchange.user("operator")
    subscribe(operator, receiver), subscribe(grower, receiver)
    ok(exchange.operator.post(f"/users/{id_of(operator)}/suspend"))
    ok(exchange.operator.post(f"/traders/{grower.id}/suspend"))
    assert [enabled for (enabled,) in exchange.sql("SELECT enabled FROM webhooks")] == [False, False]


def test_bad_terms_are_refused_by_field(receiver, grower):
    for url in (
        "127.0.0.1/hook",
        receiver.url.replace("http", "ftp"),
        receiver.url.replace("//", "//me:pw@"),
        "http://",
    ):
        assert refusal(grower.post("/webhooks", json={"url": url})) == (422, "invalid_url", "url")
    assert refusal(grower.post("/webhooks", json={"url": receiver.url, "event_types": ["x"]}))[2] == "event_types[0]"
    assert [grower.post("/webhooks", json={"url": receiver.url}).status_code for _ in range(11)] == [201] * 10 + [409]
