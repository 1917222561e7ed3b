"""Lengths of time and local days, for the model of the manual. All are in milliseconds."""
import functools
import re
from datetime import datetime, timedelta

SECOND, MINUTE, HOUR, DAY = 1000, 60_000, 3_600_000, 86_400_000
UNITS = {"d": DAY, "h": HOUR, "m": MINUTE, "s": SECOND, "ms": 1}
WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]


class Unspecified(Exception):
    """The manual does not say what this step does. The model is of no use after it."""


@functools.cache
def length(text):
    total = sum(int(count) * UNITS[unit] for count, unit in re.findall(r"(\d+)(ms|[dhms])", text))
    return -total if text.startswith("-") else total


def local(moment, zone):
    return datetime.fromtimestamp(moment // SECOND, zone)


@functools.cache
def moments(day, minute, zone):
    """Returns when a minute of a day begins. If it is skipped, the jump past it counts."""
    wall = datetime(day.year, day.month, day.day) + timedelta(minutes=minute)
    while True:
        both = {int(wall.replace(tzinfo=zone, fold=fold).timestamp()) * SECOND for fold in (0, 1)}
        if local(min(both), zone).replace(tzinfo=None) == wall:
            return tuple(sorted(both))
        wall += timedelta(minutes=1)


def minute_of(text):
    hour, minute = text.split(":")
    return int(hour) * 60 + int(minute)
