"""Dates and times as people write them.

The forms are spelt out, because a general parser fills in what is missing and picks one reading of 03/04/2027.
"""

import re
import unicodedata
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from functools import lru_cache
from typing import NamedTuple

from marketday.clearing.faults import Fault
from marketday.languages.phrase import Phrase
from marketday.sheets.faults_and_notes import quoted
from marketday.sheets.source import DateOrder

_ENGLISH = "january february march april may june july august september october november december"
_SPANISH = "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre"
_MONTHS = {
    name[:length]: number
    for names in (_ENGLISH, _SPANISH)
    for number, name in enumerate(names.split(), 1)
    for length in (3, 4, None)
}
_WEEKDAY = re.compile(r"^(?:(?:mon|tue|wed|thu|fri|sat|sun|lun|mi[eé]|jue|vie|s[aá]b|dom)[a-z]*|martes)\.?,? ")
_CLOCK = re.compile(
    r"(?:t|,? (?:at |a las |- )?)(?P<hour>[0-9]{1,2})(?=[:.h][0-9]{2}| ?[ap]\.? ?m)"
    r"(?:[:.h](?P<minute>[0-9]{2})(?::(?P<second>[0-9]{2})(?:[.,](?P<fraction>[0-9]{1,9}))?)?)?"
    r"(?: ?(?P<half>[ap])\.? ?m\.?| ?h)?"
    r" ?(?:(?:utc|gmt)?(?P<sign>[+-])(?P<hours>[0-9]{1,2})(?::?(?P<minutes>[0-5][0-9]))?|(?P<zone>[a-z]{1,5}))?$"
)
_YEAR = "(?P<year>[0-9]{4}|[0-9]{2})"
_DAY = "(?P<day>[0-9]{1,2})(?:st|nd|rd|th)?"
_PLAIN_DATES = [
    re.compile(r"(?P<year>[0-9]{4})([-/.])(?P<month>[0-9]{1,2})\2(?P<day>[0-9]{1,2})"),
    re.compile(r"(?P<year>20[0-9]{2})(?P<month>[0-9]{2})(?P<day>[0-9]{2})"),
    re.compile(rf"{_DAY}(?: de | of |[-/ ]|\. )(?P<month>[a-z]+)\.?(?: de |,? |[-/]){_YEAR}"),
    re.compile(rf"(?P<month>[a-z]+)\.? {_DAY},? (?P<year>[0-9]{{4}})"),
]
# 27-03-04 is left out: its year could be at either end.
_EITHER_WAY = re.compile(r"([0-9]{1,2})([-/.]) ?([0-9]{1,2})\2 ?([0-9]{4}|(?<!-)[0-9]{2})")
_LONGEST = 80


class WrittenTime(NamedTuple):
    """A date and time as a cell has them."""

    days: dict[DateOrder, date]
    """The date under each order of day and month with which it makes sense."""
    clock: time | None
    """Aware if the cell gives an offset."""
    zone_name: str | None = None

    @property
    def is_ambiguous(self) -> bool:
        return len(set(self.days.values())) > 1


def written_date(day: date) -> WrittenTime:
    """A workbook's own date, which has only one reading."""
    if isinstance(day, datetime):
        return WrittenTime({"day_first": day.date(), "month_first": day.date()}, day.timetz())
    return WrittenTime({"day_first": day, "month_first": day}, None)


@lru_cache(maxsize=2**12)
def read_written_time(text: str) -> WrittenTime:
    spelling = _WEEKDAY.sub("", " ".join(unicodedata.normalize("NFKC", text[:_LONGEST]).lower().split()))
    clock = _CLOCK.search(spelling)
    try:
        days = _days(spelling[: clock.start()] if clock else spelling)
        if days and len(text) < _LONGEST:
            return WrittenTime(days, clock and _clock(clock), clock and clock["zone"])
    except ValueError:
        pass
    raise not_a_time(text)


def not_a_time(cell: object) -> Fault:
    detail = Phrase("{text} is not a date with its year. Write one such as 2027-03-31 17:00.", text=quoted(cell))
    return Fault("invalid_time", detail)


def _days(spelling: str) -> dict[DateOrder, date]:
    if parts := _EITHER_WAY.fullmatch(spelling):
        first, second, year = int(parts[1]), int(parts[3]), _year(parts[4])
        days: dict[DateOrder, date] = {}
        if second <= 12:
            days["day_first"] = date(year, second, first)
        if first <= 12:
            days["month_first"] = date(year, first, second)
        return days
    for form in _PLAIN_DATES:
        if parts := form.fullmatch(spelling):
            month = _MONTHS.get(parts["month"]) or int(parts["month"])
            return written_date(date(_year(parts["year"]), month, int(parts["day"]))).days
    return {}


def _year(digits: str) -> int:
    return int(digits) + (2000 if len(digits) == 2 else 0)


def _clock(parts: re.Match[str]) -> time:
    hour = int(parts["hour"])
    if parts["half"]:
        if not 1 <= hour <= 12:
            raise ValueError(hour)
        hour = hour % 12 + (12 if parts["half"] == "p" else 0)
    zone = UTC if parts["zone"] in ("z", "utc", "gmt") else None
    if parts["sign"]:
        offset = timedelta(hours=int(parts["hours"]), minutes=int(parts["minutes"] or 0))
        zone = timezone(-offset if parts["sign"] == "-" else offset)
    microsecond = int((parts["fraction"] or "").ljust(6, "0")[:6])
    return time(hour, int(parts["minute"] or 0), int(parts["second"] or 0), microsecond, zone)


def moment_of(day: date, clock: time, zone_name: str | None, zone: tzinfo | None) -> datetime:
    """The one moment at which the zone's clocks show this, unless the clock has an offset of its own."""
    local = datetime.combine(day, clock)
    if not 1970 < day.year < 3000:
        raise not_a_time(local)
    if clock.tzinfo:
        return local
    if zone is None:
        detail = Phrase("This time has no offset. Add one such as +01:00, or give the time zone.")
        raise Fault("time_without_offset", detail)
    early, late = (local.replace(tzinfo=zone, fold=fold) for fold in (0, 1))
    shown = f"{local:%Y-%m-%d %H:%M}"
    if early.astimezone(UTC).astimezone(zone).replace(tzinfo=None) != local:
        detail = Phrase(
            "The clocks in {zone} skip {time} as they go forward. Give another time.", zone=zone, time=shown
        )
        raise Fault("skipped_time", detail)
    if zone_name:
        if named := [moment for moment in (early, late) if (moment.tzname() or "").lower() == zone_name]:
            return named[0]
        detail = Phrase(
            "{abbreviation} is not the time in {zone} on that day. Give an offset such as +01:00 instead.",
            abbreviation=zone_name.upper(),
            zone=zone,
        )
        raise Fault("wrong_time_zone", detail)
    if early.utcoffset() != late.utcoffset():
        first, second = (moment.isoformat(" ", "minutes") for moment in (early, late))
        detail = Phrase(
            "The clocks in {zone} show {time} twice. Write {first} for the first time or {second} for the second.",
            zone=zone,
            time=shown,
            first=first,
            second=second,
        )
        raise Fault("ambiguous_time", detail)
    return early
