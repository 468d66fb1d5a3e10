"""Time zones, from the `tzdata` package. `ZoneInfo` itself prefers the system's, which may be years older."""

from functools import cache
from importlib.resources import files
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

_PLACEHOLDER = "Factory"  # The zone of a machine that has not been given one.


def is_zone(name: str) -> bool:
    return name in _packaged() and name != _PLACEHOLDER


@cache
def zone_named(name: str) -> ZoneInfo:
    """A stored market may name one that only the system has, such as `localtime`. If neither has it, it is UTC."""
    if name in _packaged():
        with files("tzdata").joinpath(f"zoneinfo/{name}").open("rb") as file:
            return ZoneInfo.from_file(file, key=name)
    try:
        return ZoneInfo(name)
    except ZoneInfoNotFoundError:
        return zone_named("UTC")


@cache
def _packaged() -> frozenset[str]:
    return frozenset(files("tzdata").joinpath("zones").read_text().split())
