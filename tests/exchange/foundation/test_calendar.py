"""Calendars in Madrid, where clocks go from 02:00 to 03:00 on 28 March 2027 and back from 03:00 on 31 October."""

import random
from datetime import UTC, datetime, timedelta
from itertools import islice, pairwise, takewhile
from zoneinfo import ZoneInfo

import pytest

from marketday.exchange.foundation.calendar import Calendar

MADRID = ZoneInfo("Europe/Madrid")


def next_slots(after, count, **calendar):
    slots = Calendar(**calendar).slots(MADRID, datetime.fromisoformat(after))
    return [f"{slot.opens_at:%d %H:%M}-{slot.closes_at:%H:%M}" for slot in islice(slots, count)]


def test_weekday_window_keeps_its_local_time_across_both_changes():
    mornings = {"days": ["mon", "tue", "wed", "thu", "fri"], "opens": "06:00", "closes": "09:00"}
    assert next_slots("2027-03-26T00:00Z", 2, **mornings) == ["26 05:00-08:00", "29 04:00-07:00"]
    assert next_slots("2027-10-29T00:00Z", 2, **mornings) == ["29 04:00-07:00", "01 05:00-08:00"]


def test_closed_dates_are_skipped():
    calendar = {"opens": "06:00", "closes": "09:00", "closed_dates": ["2027-12-25", "2027-12-26"]}
    assert next_slots("2027-12-24T08:00Z", 1, **calendar) == ["27 05:00-08:00"]


def test_window_in_progress_comes_first_even_if_it_opened_yesterday():
    assert next_slots("2027-01-05T02:00Z", 1, days=["mon"], opens="22:00", closes="05:00") == ["04 21:00-04:00"]


def test_time_that_is_jumped_over_comes_at_the_jump():
    assert next_slots("2027-03-27T12:00Z", 1, opens="02:30", closes="04:00") == ["28 01:00-02:00"]
    assert next_slots("2027-03-27T12:00Z", 1, opens="02:10", closes="02:50") == ["29 00:10-00:50"]


def test_time_that_comes_twice_holds_one_auction():
    assert next_slots("2027-10-30T12:00Z", 2, opens="02:10", closes="02:50") == ["31 00:10-00:50", "01 01:10-01:50"]


@pytest.mark.parametrize(("day", "count"), [("2027-03-28", 92), ("2027-06-01", 96), ("2027-10-31", 100)])
def test_quarter_hours_fill_short_and_long_days(day, count):
    start = datetime.fromisoformat(day).replace(tzinfo=MADRID)
    slots = Calendar(every_minutes=15).slots(MADRID, start)
    lengths = [s.closes_at - s.opens_at for s in takewhile(lambda s: s.opens_at < start + timedelta(days=1), slots)]
    assert lengths == [timedelta(minutes=15)] * count


def test_last_auction_of_a_window_is_cut_short():
    assert next_slots("2027-01-05T00:00Z", 2, opens="06:00", closes="07:00", every_minutes=40) == [
        "05 05:00-05:40",
        "05 05:40-06:00",
    ]


def test_slots_never_overlap_in_any_zone():
    rng = random.Random(1)
    changes = {
        "Europe/Madrid": (3, 27),
        "America/Santiago": (4, 2),
        "Australia/Lord_Howe": (10, 1),
        "America/Havana": (11, 5),
    }
    for _ in range(200):
        zone, change = rng.choice(list(changes.items()))
        opens, closes = (f"{rng.choice([0, 1, 2, 3, 23]):02}:{rng.choice([0, 20, 30]):02}" for _ in range(2))
        calendar = Calendar(opens=opens, closes=closes, every_minutes=rng.choice([None, 45, 60, 120]))
        slots = list(islice(calendar.slots(ZoneInfo(zone), datetime(2027, *change, tzinfo=UTC)), 100))
        assert len(slots) == 100
        assert all(a.opens_at < a.closes_at <= b.opens_at for a, b in pairwise(slots)), (zone, calendar)
