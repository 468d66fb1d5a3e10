"""Time zones are those of the `tzdata` package, whatever the system has."""

import zoneinfo
from datetime import UTC, datetime
from importlib.resources import files
from pathlib import Path

import pytest

import marketday
from marketday.zones import zone_named
from tests.harness.exchange import market_fields, ok, refusal


def test_packaged_zone_wins_over_the_systems(tmp_path):
    (tmp_path / "Asia").mkdir()
    (tmp_path / "Asia/Seoul").write_bytes(files("tzdata").joinpath("zoneinfo/UTC").read_bytes())
    zoneinfo.reset_tzpath([tmp_path])
    try:
        assert datetime(2027, 1, 15, tzinfo=UTC).astimezone(zone_named("Asia/Seoul")).hour == 9
    finally:
        zoneinfo.reset_tzpath()


def test_no_module_reads_the_systems_zones_for_itself():
    source = {
        path.name: path.read_text()
        for path in Path(marketday.__file__).parent.rglob("*.py")
        if "ZoneInfo(" in path.read_text()
    }
    assert list(source) == ["zones.py"]


def test_vancouver_stays_seven_hours_behind_in_winter(exchange):
    """British Columbia stopped changing its clocks in 2026."""
    calendar = {"opens": "06:00", "closes": "09:00"}
    market = exchange.market(timezone="America/Vancouver", calendar=calendar)
    [auction, *_] = exchange.operator.items(f"/markets/{market}/auctions")
    assert datetime.fromisoformat(auction["closes_at"]).astimezone(UTC).hour == 16
    assert datetime(2027, 1, 15, 16, tzinfo=UTC).astimezone(zone_named("America/Vancouver")).hour == 9


@pytest.mark.parametrize("name", ["localtime", "Factory", "posixrules", "right/Europe/Madrid", "Europe", "zone.tab"])
def test_only_a_real_zone_is_taken(exchange, name):
    answer = exchange.operator.post("/markets", json=market_fields(timezone=name))
    assert refusal(answer) == (422, "unknown_timezone", "timezone")


@pytest.mark.parametrize("name", ["localtime", "Factory", "Gone/Away"])
def test_market_stored_with_another_zone_still_trades(exchange, market, grower, procurer, name):
    exchange.sql("UPDATE markets SET timezone = $1 WHERE id = $2", name, market)
    auction = exchange.auction(market)
    ok(grower.ask(auction, 4, 1)), ok(procurer.bid(auction, 4, 1))
    exchange.finish(auction)
    ok(exchange.operator.patch(f"/markets/{market}", json={"calendar": {"opens": "06:00", "closes": "09:00"}}))
    assert len(exchange.operator.items(f"/markets/{market}/auctions")) > 1
    ok(exchange.operator.post(f"/markets/{market}/copy", json={"name": "Sample copy"}))
