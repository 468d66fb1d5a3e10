"""A market's recurring calendar, in its own time zone."""

import re
from collections.abc import Iterator
from datetime import UTC, date, datetime, time, timedelta
from itertools import pairwise
from typing import Annotated, Literal, NamedTuple, get_args
from zoneinfo import ZoneInfo

from pydantic import AfterValidator, BeforeValidator, Field

from marketday.clearing.faults import Fault, invalid
from marketday.clearing.values import Model
from marketday.languages.phrase import Phrase

Weekday = Literal["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
WEEKDAYS: tuple[Weekday, ...] = get_args(Weekday)

_MINUTE, _DAY = timedelta(minutes=1), timedelta(days=1)


def _clock_time(text: str) -> str:
    if not re.fullmatch("([01][0-9]|2[0-3]):[0-5][0-9]", text):
        raise invalid("invalid_time", Phrase("Give a time of day from 00:00 to 23:59, such as 06:30."))
    return text


def _iso_date(value: object) -> object:
    if not isinstance(value, date) and not re.fullmatch("[0-9]{4}-[0-9]{2}-[0-9]{2}", str(value)):
        raise invalid("invalid_date", Phrase("Give a date such as 2027-12-25."))
    return value


ClockTime = Annotated[str, AfterValidator(_clock_time)]
Day = Annotated[date, BeforeValidator(_iso_date)]


def end_of_day(day: date, zone: ZoneInfo) -> datetime:
    return datetime.combine(day + _DAY, time(), zone)


def check_period(first_day: date | None, last_day: date | None) -> None:
    """For a query's `from` and `to`."""
    for name, day in (("from", first_day), ("to", last_day)):
        if day and not 1970 < day.year < 3000:
            raise Fault("invalid_time", Phrase("Give a day between the years 1971 and 2999."), name)
    if first_day and last_day and last_day < first_day:
        raise Fault("ends_before_start", Phrase("The period ends before it starts. Give a later day."), "to")


class Slot(NamedTuple):
    opens_at: datetime
    closes_at: datetime


class Calendar(Model):
    """A window on each of some weekdays, which holds one auction or a run of them."""

    days: Annotated[tuple[Weekday, ...], Field(min_length=1, max_length=7)] = WEEKDAYS
    opens: ClockTime = "00:00"
    closes: ClockTime = "00:00"
    """A time that is not after `opens` is on the next day."""
    every_minutes: Annotated[int, Field(ge=1, le=1440, strict=True)] | None = None
    """Cuts the window into auctions of this length, back to back."""
    closed_dates: Annotated[tuple[Day, ...], Field(max_length=1000)] = ()
    """No window opens on these dates."""

    def slots(self, zone: ZoneInfo, after: datetime) -> Iterator[Slot]:
        """Every auction that closes after a moment, in order and without end."""
        day, closed = after.astimezone(zone).date() - _DAY, set(self.closed_dates)
        while True:
            if WEEKDAYS[day.weekday()] in self.days and day not in closed:
                yield from (Slot(*ends) for ends in pairwise(self._boundaries(day, zone)) if ends[1] > after)
            day += _DAY

    def _boundaries(self, day: date, zone: ZoneInfo) -> list[datetime]:
        opens, closes = (datetime.fromisoformat(f"{day}T{hour}") for hour in (self.opens, self.closes))
        if closes <= opens:
            closes += _DAY
        first, last = _first_reached(opens, zone), _first_reached(closes, zone)
        moments = {first, last}
        if self.every_minutes:
            for minutes in range(0, (closes - opens) // _MINUTE, self.every_minutes):
                wall = opens + minutes * _MINUTE
                moments.add(_first_reached(wall, zone))
                if self.every_minutes <= 60:  # Auctions this frequent go on through the hour that is repeated.
                    moments.add(max(_first_reached(wall, zone), wall.replace(tzinfo=zone, fold=1).astimezone(UTC)))
        return sorted(moment for moment in moments if first <= moment <= last)


def _first_reached(wall: datetime, zone: ZoneInfo) -> datetime:
    """When the zone's clocks first show this time or, if they jump over it, when they jump."""
    while (moment := wall.replace(tzinfo=zone).astimezone(UTC)).astimezone(zone).replace(tzinfo=None) != wall:
        wall += _MINUTE
    return moment
