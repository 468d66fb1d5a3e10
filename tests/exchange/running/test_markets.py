"""Making markets, and running them by the calendar."""

import pytest

from tests.harness.exchange import market_fields, ok, refusal


@pytest.mark.parametrize(
    ("fields", "code", "field"),
    [
        ({"rules": {"format": "dutch"}}, "unknown_format", "rules.format"),
        ({"rules": {"pricing": "best"}}, "invalid_value", "rules.pricing"),
        ({"rules": {"k": "1.5"}}, "not_a_share", "rules.k"),
        ({"rules": {"price_tick": 0}}, "not_positive", "rules.price_tick"),
        ({"rules": {"price_floor": 5, "price_cap": 4}}, "below_price_floor", "rules.price_cap"),
        ({"rules": {"tick": 1}}, "unknown_field", "rules.tick"),
        ({"timezone": "../../etc/passwd"}, "unknown_timezone", "timezone"),
        ({"currency": "euro"}, "unknown_currency", "currency"),
        ({"name": "  "}, "invalid_value", "name"),
        ({"name": "a\0b"}, "invalid_text", "name"),
        ({"calendar": {"opens": "25:00"}}, "invalid_time", "calendar.opens"),
        ({"calendar": {"days": []}}, "invalid_value", "calendar.days"),
        ({"calendar": {"closed_dates": ["03/04/2027"]}}, "invalid_date", "calendar.closed_dates[0]"),
    ],
)
def test_bad_market_is_refused(exchange, fields, code, field):
    assert refusal(exchange.operator.post("/markets", json=market_fields(**fields))) == (422, code, field)


def test_search_takes_wildcards_as_text(exchange):
    exchange.market(name="100% pears")
    exchange.market(name="100 pears")
    assert [market["name"] for market in exchange.operator.items("/markets", search="0% P")] == ["100% pears"]


def test_calendar_plans_the_next_auction_as_one_closes(exchange):
    market = exchange.market(calendar={"every_minutes": 720})
    [first] = exchange.operator.items(f"/markets/{market}/auctions")
    assert first["status"] == "open"
    exchange.finish(first["id"])
    [second, _] = exchange.operator.items(f"/markets/{market}/auctions")
    assert (second["status"], second["opens_at"]) == ("scheduled", first["closes_at"])

    ok(exchange.operator.patch(f"/markets/{market}", json={"calendar": None}))
    assert [each["status"] for each in exchange.operator.items(f"/markets/{market}/auctions")] == ["cancelled", "ended"]


def test_calendar_can_be_previewed(exchange):
    draft = {"calendar": {"opens": "06:00", "closes": "09:00"}, "timezone": "Asia/Tokyo"}
    slots = ok(exchange.operator.post("/calendars/preview", json=draft))["items"]
    assert [(slot["opens_at"][11:], slot["closes_at"][11:]) for slot in slots] == [("21:00:00Z", "00:00:00Z")] * 10
