"""Notices, in the app and by e-mail."""

from datetime import timedelta

from tests.exchange.state.sealing.scene import Scene
from tests.harness.exchange import in_seconds, ok, refusal
from tests.harness.outside import PUBLIC_URL, settle
from tests.harness.people import id_of
from tests.harness.processes import wait_until

KINDS = ["round_open", "closing_soon", "result", "contract", "halted"]


def notices(user, *kinds):
    return [notice for notice in user.items("/notices") if notice["kind"] in (kinds or KINDS)]


def choose(user, **choices):
    ok(user.put("/notices/choices", json=choices))
    return user


def trade(exchange, market, grower, procurer, quantity=10):
    auction = exchange.auction(market, seconds=900)
    ok(grower.ask(auction, "4.2", quantity)), ok(procurer.bid(auction, "4.2", quantity))
    exchange.finish(auction)
    settle(exchange)
    return auction


def near_its_close(exchange, clock, auction, hours):
    """Let the round run for that long, with 700 seconds left."""
    settle(exchange)
    ok(exchange.operator.post(f"/auctions/{auction}/extend", json={"closes_at": in_seconds(hours * 3600 + 700)}))
    settle(exchange)
    clock.advance(hours=hours)
    settle(exchange)


def test_result_and_contract_reach_each_user_of_a_party(exchange, mail, market, grower, procurer):
    seller, colleague = exchange.user(trader=grower), choose(exchange.user(trader=grower), by_email=[], in_app=[])
    settle(exchange)
    buyer = choose(exchange.user(trader=procurer), by_email=["result", "contract"], language="es")
    idle = exchange.user(trader=exchange.member(market))
    auction = trade(exchange, market, grower, procurer)
    contract, result = notices(seller)
    assert result["data"]["totals"] == [{"side": "sell", "quantity": "10", "price": "4.2"}]
    [gist] = contract["data"]["contracts"]
    assert (gist["part"], gist["quantity"], gist["counterparty"]) == ("seller", "10", procurer.name)
    [alert, english], [spanish] = mail.sent_to(seller), mail.sent_to(buyer)
    assert "invited a new user" in alert.get_content()
    assert f"Contract 1: you sell 10 × crate to {procurer.name}." in english.get_content()
    assert f"{PUBLIC_URL}/auctions/{auction}" in english.get_content()
    assert "You sold" not in english.get_content()
    assert "Ha comprado 10 × crate a 4,20 EUR." in spanish.get_content()
    assert spanish["Subject"].endswith("contrato nuevo")
    assert notices(colleague) + notices(idle) + mail.sent_to(colleague) + mail.sent_to(idle) == []


def test_result_is_mailed_in_a_currency_that_has_left_the_standard(exchange, mail, market, grower, procurer):
    exchange.sql("UPDATE markets SET currency = 'DEM' WHERE id = $1", market)
    seller = choose(exchange.user(trader=grower), by_email=["result"])
    trade(exchange, market, grower, procurer)
    [letter] = mail.sent_to(seller)
    assert "You sold 10 × crate at 4.20 DEM." in letter.get_content()
    assert {notice["currency"] for notice in notices(seller)} == {"DEM"}


def test_round_open_is_for_members_and_goes_when_the_round_closes(exchange, mail):
    market = exchange.market(disclosure="public")
    member = choose(exchange.user(trader=exchange.member(market)), by_email=["round_open"], email_short_rounds=True)
    stranger = exchange.user(trader=exchange.trader())
    auction = exchange.auction(market)
    settle(exchange)
    [notice] = notices(member)
    assert (notice["kind"], notice["closes_at"]) == ("round_open", exchange.state(auction)["closes_at"])
    assert "(Europe/Madrid)" in mail.sent_to(member)[0].get_content()
    assert notices(stranger) == []
    exchange.finish(auction)
    assert (notices(member), ok(member.get("/notices/unread"))) == ([], {"count": 0})


def test_closing_soon_is_only_for_those_who_could_order_and_have_not(
    exchange, clock, mail, market, auction, grower, procurer
):
    late, early = exchange.user(trader=grower), exchange.user(trader=procurer)
    watcher = exchange.user(trader=exchange.member(market, sides=[]))
    ok(procurer.bid(auction, 4, 1))
    near_its_close(exchange, clock, auction, hours=24)
    assert [len(notices(user, "closing_soon")) for user in (late, early, watcher)] == [1, 0, 0]
    assert [len(mail.sent_to(user)) for user in (late, early, watcher)] == [1, 0, 0]
    ok(grower.ask(auction, 4, 1))
    assert notices(late, "closing_soon") == []


def test_reminder_is_planned_for_the_last_quarter_and_follows_the_deadline(exchange, clock, market, grower):
    user, auction = exchange.user(trader=grower), exchange.auction(market, seconds=800)
    settle(exchange)
    [(warning,)] = exchange.sql(
        "SELECT closes_at - execute_after FROM pgqueuer, auctions a WHERE a.id = $1 AND dedupe_key LIKE $2",
        *(auction, f"remind_of_deadline {market}%"),
    )
    assert 185 < warning.total_seconds() <= 201
    ok(exchange.operator.post(f"/auctions/{auction}/extend", json={"closes_at": in_seconds(8000)}))
    settle(exchange)
    planned = "SELECT 1 FROM pgqueuer WHERE dedupe_key LIKE $1 AND execute_after < now() + $2::interval"
    for seconds, count in ((800, 0), (6000, 1)):
        assert exchange.sql(planned, f"remind_of_deadline {market}%", timedelta(seconds=seconds))
        clock.advance(seconds=seconds)
        settle(exchange)
        assert len(notices(user, "closing_soon")) == count


def test_defaults_send_one_mail_for_many_short_auctions_and_gather_the_rest(
    exchange, clock, mail, market, grower, procurer
):
    user, idle = exchange.user(trader=grower), exchange.user(trader=exchange.member(market))
    for quantity in (11, 12, 13):
        trade(exchange, market, grower, procurer, quantity)
    near_its_close(exchange, clock, exchange.auction(market), hours=1)
    assert [notice["kind"] for notice in notices(idle)] == ["closing_soon", "round_open"]
    assert (len(mail.sent_to(user)), len(mail.sent_to(idle))) == (1, 0)
    clock.advance(hours=3)
    settle(exchange)
    _, gathered = mail.sent_to(user)
    assert gathered["Subject"] == "2 notices from Marketday"
    assert [f"sell {quantity} ×" in gathered.get_content() for quantity in (11, 12, 13)] == [False, True, True]


def test_halt_tells_members_that_and_staff_why(exchange, mail, auction, grower):
    member, observer = exchange.user(trader=grower), exchange.user("observer")
    fault = exchange.halt(auction, ok(grower.ask(auction, 4, 1))["book_id"])["fault"]
    settle(exchange)
    assert [notices(user, "halted")[0]["data"]["fault"] for user in (member, observer)] == [None, fault]
    assert [fault in mail.sent_to(user)[0].get_content() for user in (member, observer)] == [False, True]


def test_reason_for_a_halt_is_mailed_in_the_readers_language(exchange, mail, auction, grower):
    observer = choose(exchange.user("observer"), language="es")
    exchange.halt(auction, ok(grower.ask(auction, 4, 1))["book_id"])
    settle(exchange)
    assert "El cálculo falló por un error interno." in mail.sent_to(observer)[0].get_content()


def test_notices_give_nothing_away(exchange, clock, mail):
    scene = Scene(exchange, disclosure="private")
    users = {viewer: exchange.user(trader=scene.viewers[viewer]) for viewer in ("stranger", "rival")}
    users |= {role: exchange.user(role) for role in ("observer", "operator")}
    users["bystander"] = exchange.user(trader=exchange.member(scene.market))
    for user in users.values():
        choose(user, by_email=KINDS, email_short_rounds=True)
    near_its_close(exchange, clock, scene.auction, hours=24)
    scene.end()
    settle(exchange)
    assert [notice["kind"] for notice in notices(users["rival"])] == ["contract", "result"]
    for viewer, user in users.items():
        told = [user.get("/notices").text, *(message.get_content() for message in mail.sent_to(user))]
        assert not scene.leaks(viewer, " ".join(told)), viewer


def test_reading_leaves_newer_notices_and_other_users_unread(exchange, market, grower, procurer):
    user, colleague = exchange.user(trader=grower), exchange.user(trader=grower)
    trade(exchange, market, grower, procurer)
    ok(user.post("/notices/read", json={"until": notices(user)[1]["created_at"]}))
    assert [notice["read_at"] is None for notice in notices(user)] == [True, False]
    assert [ok(each.get("/notices/unread"))["count"] for each in (user, colleague)] == [1, 2]
    assert refusal(user.put("/notices/choices", json={"in_app": ["gossip"]}))[2] == "in_app[0]"


def test_dead_mail_server_delays_no_auction_and_loses_no_mail(exchange, clock, mail, market, auction, grower, procurer):
    user = exchange.user(trader=grower)
    ok(grower.ask(auction, 4, 1)), ok(procurer.bid(auction, 4, 1))
    settle(exchange)
    mail.stop()
    try:
        exchange.finish(auction)
        wait_until(lambda: exchange.sql("SELECT 1 FROM pgqueuer WHERE entrypoint = 'mail_notices' AND attempts > 0"))
        exchange.finish(exchange.auction(market))
        assert (len(notices(user, "contract")), mail.sent_to(user)) == (1, [])
    finally:
        mail.start()
    assert "Contract 1" in clock.advance_until(lambda: mail.sent_to(user))[0].get_content()


def test_busy_mailbox_is_tried_again_and_an_unknown_one_is_not(exchange, clock, mail, market, grower, procurer):
    busy, unknown = exchange.user(trader=grower), exchange.user(trader=procurer)
    mail.refusals |= {busy.email: ["451 Later"], unknown.email: ["550 No such user"]}
    trade(exchange, market, grower, procurer)
    clock.advance_until(lambda: mail.sent_to(busy))
    wait_until(lambda: not exchange.sql("SELECT 1 FROM pgqueuer WHERE payload = $1", id_of(unknown).encode()))
    assert mail.sent_to(unknown) == []


def test_markets_name_stays_text_in_a_subject(exchange, mail):
    market = exchange.market(name="Plums\nBcc: x@sample.example =?utf-8?q?=0ACc:_y?= {count} ñ")
    grower, procurer = exchange.member(market), exchange.member(market)
    user = exchange.user(trader=grower)
    trade(exchange, market, grower, procurer)
    [message] = mail.sent_to(user)
    subject = " ".join(message["Subject"].split())
    assert subject == "Plums Bcc: x@sample.example = ?utf-8?q?=0ACc:_y?= {count} ñ: new contract"
    assert (message["Bcc"], message["Cc"]) == (None, None)


def test_relaying_events_again_repeats_no_notice(exchange, mail, market, grower, procurer):
    user = choose(exchange.user(trader=grower), gather_minutes=0)
    trade(exchange, market, grower, procurer)
    exchange.sql(
        "INSERT INTO pgqueuer (priority, status, entrypoint, payload) VALUES (0, 'queued', 'relay_events', $1)",
        f"{market} 1 1000".encode(),
    )
    settle(exchange)
    assert (len(notices(user)), len(mail.sent_to(user))) == (2, 1)
