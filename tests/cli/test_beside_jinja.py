"""Compares random expressions with Jinja, Python and datetime.

JINJA_CASES sets the count of cases in a family, and JINJA_SEED chooses other cases. A failure
lists the shortest cases that differ. Their sources j0 to j19 are files in pytest's `data0` folder.
"""
import json
import math
import os
import random
import re
import statistics
from collections import Counter
from collections.abc import Iterable
from contextlib import ExitStack
from datetime import datetime, time, timedelta, timezone
from decimal import ROUND_HALF_UP, Decimal
from itertools import combinations
from zoneinfo import ZoneInfo

import jinja2
import pytest
from product import ROOT, report, until
from random_expressions import COMMON, JINJA, PYTHON, calendar_forms, expand, grammar, random_data
from service import Service

CASES = int(os.environ.get("JINJA_CASES", 1200))
SEED = os.environ.get("JINJA_SEED", "1")
DATA = {f"j{n}": random_data(random.Random(f"{SEED} {n}")) for n in range(20)}


def table_of_differences():
    section = (
        (ROOT / "docs/reference/expressions.md").read_text().split("## Differences from Jinja")[1]
    )
    rows = re.findall(r"^\| (.*?) \| `(.*)` \| `(.*)` \| `(.*)` \|", section.split("\n#")[0], re.M)
    return {title: [cell.replace(r"\|", "|") for cell in cells] for title, *cells in rows}


ROWS = table_of_differences()


def is_none(value):
    return value is None or isinstance(value, jinja2.Undefined)


class Object(dict):
    """A JSON object, whose keys are also attributes."""

    def __getattr__(self, key):
        if key not in self:
            raise AttributeError(key)
        return self[key]


class Spreads(Exception):
    """A none has reached an operation, so the whole expression is none."""


class Null:
    """An item's null, which is neither equal nor unequal to anything."""

    def __ne__(self, other):
        return False


def needed(value):
    if is_none(value):
        raise Spreads
    return value


def round_away(value, precision=0, method="common"):
    if method != "common":
        return jinja2.filters.do_round(value, precision, method)
    return type(value)(Decimal(repr(value)).quantize(Decimal(1).scaleb(-precision), ROUND_HALF_UP))


def twelve(value):
    if not isinstance(value, float):
        return value
    return float(f"{value:.12g}") if abs(value) < 1e9 else round(value, 3)


def whole(value):
    if isinstance(value, list):
        return [whole(item) for item in value]
    return int(value) if value == int(value) else value


def number_or(text):
    return lambda value: isinstance(value, (int, float)) or bool(re.fullmatch(text, str(value)))


@jinja2.pass_context
def map_with_default(context, items, *arguments, **named):
    mapped = jinja2.filters.do_map(context, items, *arguments, **named)
    return [named.get("default") if item is None else item for item in mapped]


def default(value, other, boolean=False):
    return other if is_none(value) or boolean and not value else value


# An excuse changes the reference as its row of the manual says, and segbridge must then agree with
# the changed reference. It replaces a `|filter`, an `is test`, a function, or a `@mark` of the
# grammar. `@result` is applied to each number of the result. A row with an empty excuse allows
# nothing, since the grammar stays away from it.
EXCUSES = {
    "None spreads": {"@needed": needed},
    "A missing key is none": {
        "is none": is_none,
        "is iterable": lambda value: isinstance(value, (str, list, dict)),
        "is sequence": lambda value: isinstance(value, (str, list, dict)),
    },
    "A comparison with an item's null is false": {
        "@item": lambda value: Null() if value is None else value,
        "is ne": lambda value, other: not is_none(value) and value != other,
    },
    "`default` also replaces a null": {"|default": default, "|map": map_with_default},
    "Units count": {"is number": number_or(r"\d+[Aa]")},
    "A text that is a number counts as one": {"@number": int, "is number": number_or(r"\d+")},
    "A time counts as one": {},
    "Words for on and off count as those": {},
    "A number beside true or false is on or off": {},
    "A half is rounded away from zero": {"|round": round_away, "round": round_away},
    "Results have twelve digits": {
        "@decimal": lambda value: twelve(round(value, 7)),
        "@twelve": twelve,
        "@result": twelve,
    },
    "Zero has no sign": {"@unsigned": lambda value: value + 0},
    "A whole result has no point": {"@whole": whole},
    "True and false are written as on and off": {"@switch": lambda value: "on" if value else "off"},
    "Only a text in quotes is repeated": {},
    "A list is not spelled out in a text": {},
    "A tuple is a list": {},
    "The second argument of `int` is Jinja's default": {},
}

# Neither language has these functions built in.
FUNCTIONS = {
    **{name: getattr(math, name) for name in ("sqrt", "log", "ceil", "floor")},
    "mean": statistics.fmean,
    "known": lambda value: not is_none(value),
    "iif": lambda test, yes, no, if_none=None: if_none if test is None else yes if test else no,
    "from_json": lambda text: json.loads(text, object_hook=Object),
}
OBJECTS = FUNCTIONS["from_json"](json.dumps(DATA))


def by_jinja(text, changes):
    # Jinja's optimiser loses the brackets of a negative constant before `**`.
    jinja = jinja2.Environment(optimized=False)
    jinja.filters |= FUNCTIONS | {name[1:]: new for name, new in changes.items() if name[0] == "|"}
    jinja.tests |= {name[3:]: new for name, new in changes.items() if name.startswith("is ")}
    return jinja.compile_expression(text)(FUNCTIONS | DATA | changes, min=min, max=max)


def by_python(text, changes):
    printf = {"format": lambda *values: values[-1] % values[:-1]}
    return eval(text, FUNCTIONS | OBJECTS | printf | changes)


def spelled(text, marks=()):
    """Turns the given marks into calls, and drops the others."""
    return re.sub(r"@(\w+)", lambda mark: f"mark_{mark[1]}" if mark[0] in marks else "", text)


def settled(value, result):
    """Runs the reference's lazy loops, so that the value is made of plain lists."""
    if is_none(value):
        return None
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [settled(item, result) for item in value]
    return result(value)


def expected(reference, text, rows=()):
    """Gives the reference's value under the excuses of those rows, or the exception it raised."""
    changes = {name: new for row in rows for name, new in EXCUSES[row].items()}
    names = {name.replace("@", "mark_"): new for name, new in changes.items()}
    try:
        return settled(
            reference(spelled(text, changes), names), changes.get("@result", lambda x: x)
        )
    except Spreads:
        return None
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
        return error
    except jinja2.UndefinedError as error:
        return error


def pattern(value):
    """Gives a regular expression for the ways in which `eval` may print that value."""
    if isinstance(value, list):
        return r"\[" + ", ".join(map(pattern, value)) + r"\]"
    if value is None or isinstance(value, bool):
        # A truth that comes straight from the JSON keeps its spelling.
        return {None: "none", True: "(on|true)", False: "(off|false)"}[value]
    if isinstance(value, (int, float)):
        digits = f"{Decimal(repr(value + 0)).normalize():f}"
        return re.escape(digits) + ("0*" if "." in digits else r"(\.0+)?")
    return re.escape(f"{value:%Y-%m-%d %H:%M:%S}" if isinstance(value, datetime) else value)


def agrees(reply, value):
    if "value" not in reply or isinstance(value, Exception):
        return False
    if reply["value"] is None or value is None:
        return reply["value"] is value
    return bool(re.fullmatch(pattern(value), reply["value"]))


def explanation(reply, reference, text):
    """Gives the fewest rows under whose excuses the reference agrees, or None."""
    rows = [row for row, changes in EXCUSES.items() if changes]
    for some in [*combinations(rows, 1), *combinations(rows, 2), rows]:
        value = expected(reference, text, some)
        # An excuse may shorten a list so that it lacks the item that is asked for.
        lacks = isinstance(value, (IndexError, jinja2.UndefinedError)) or "not in list" in repr(
            value
        )
        if agrees(reply, None if lacks else value):
            return some


def assert_no_faults(faults, counts):
    print(dict(counts))
    faults.sort(key=lambda fault: len(fault[0]))
    lines = [f"{text}\n    here: {reply}\n    there: {value!r}" for text, reply, value in faults]
    if faults:
        pytest.fail(f"{len(faults)} cases differ without a row:\n" + "\n".join(lines[:20]), False)


@pytest.fixture(scope="module")
def evaluate(tmp_path_factory):
    """Asks a service. If it hangs up, the reply is its log, and a new service takes over."""
    folder = tmp_path_factory.mktemp("data")
    for name, data in DATA.items():
        (folder / name).write_text(json.dumps(data))
    sources = {name: {"file": str(folder / name), "every": "1h"} for name in DATA}
    config, services = json.dumps({"format": 1, "sources": sources}), []

    def start():
        services.append(stack.enter_context(Service(config=config)))
        until(lambda: all(source["known"] for source in services[-1].get()["sources"]))

    def ask(text):
        try:
            return services[-1].client.ask({"op": "eval", "expr": text})
        except (ConnectionError, json.JSONDecodeError):
            crashed = services[-1]
            crashed.process.kill()
            crashed.process.wait()
            start()
            return {"crash": crashed.log()}

    with ExitStack() as stack:
        start()
        yield ask


def test_the_excuses_are_the_rows_of_the_manual():
    assert set(EXCUSES) == set(ROWS)


@pytest.mark.parametrize("row", ROWS)
def test_a_row_says_what_segbridge_gives(evaluate, row):
    text, here, _ = ROWS[row]
    assert evaluate(text)["value"] == (None if here == "none" else here)


@pytest.mark.parametrize("row", ROWS)
def test_a_row_says_what_jinja_or_python_gives(row):
    text, _, there = ROWS[row]
    python = " for " in text or re.match(r"\w+\(", text)
    assert str(by_python(text, {"none": None}) if python else by_jinja(text, {})) == there


@pytest.mark.parametrize(
    "reference, own", [(by_jinja, JINJA), (by_python, PYTHON)], ids=["jinja", "python"]
)
def test_random_expressions_agree(evaluate, reference, own):
    chance, forms, faults, counts = random.Random(SEED), grammar(COMMON + own), [], Counter()
    for _ in range(CASES):
        text = expand(chance, forms, "CASE", chance.randint(1, 3))
        text = re.sub(r"\bj\b", chance.choice(list(DATA)), text)
        reply, value = evaluate(spelled(text)), expected(reference, text)
        if isinstance(value, Exception) and "crash" not in reply:
            counts["the reference raises"] += 1
        elif "@foreign" in text and "error" in reply:
            counts["refused, and not in the manual"] += 1
        elif agrees(reply, value):
            counts["the same"] += 1
        elif rows := explanation(reply, reference, text):
            counts.update(["excused", *rows])
        else:
            faults.append((spelled(text), reply, value))
    assert_no_faults(faults, counts)
    assert counts["the same"] >= 0.8 * CASES


def calendar(zone, at):
    """Gives `now` and the calendar's functions. Moments have a fixed offset, so sums are exact."""

    def here(moment):
        moment = moment.astimezone(timezone.utc).astimezone(zone)
        return moment.replace(tzinfo=timezone(moment.utcoffset()))

    def placed(wall):
        # For `today_at`, the manual puts a time that the clock skips at the end of the gap.
        while wall.replace(tzinfo=zone).utcoffset() < wall.replace(tzinfo=zone, fold=1).utcoffset():
            wall = wall.replace(second=0) + timedelta(minutes=1)
        return here(wall.replace(tzinfo=zone))

    def timestamp(value, pattern=None, zone=zone.key):
        text = str(value)
        if text.isdigit() and len(text) in (10, 13):
            return here(datetime.fromtimestamp(int(text[:10]), timezone.utc))
        if text.isdigit():
            pattern = "%Y%m%d%H%M%S"[: len(text) - 2]
        moment = datetime.strptime(text, pattern) if pattern else datetime.fromisoformat(text)
        return here(moment if moment.tzinfo else moment.replace(tzinfo=ZoneInfo(zone)))

    def clock(text):
        return time(*map(int, text.split(":")))

    def duration(text):
        hours, minutes = map(int, re.findall(r"\d+", text)[:2])
        return timedelta(hours=hours, minutes=minutes)

    def between(start, end):
        start, end = clock(start), clock(end)
        return start <= at.time() < end if start < end else not end <= at.time() < start

    return {
        "now": placed(at),
        "here": here,
        "timestamp": timestamp,
        "between": between,
        "date": lambda x: placed(datetime.combine(timestamp(x).date(), time())),
        "days_until": lambda x: (timestamp(x).date() - at.date()).days,
        "today_at": lambda text, days=0: placed(
            datetime.combine(at.date() + timedelta(days), clock(text))
        ),
        "duration": duration,
        "m": timedelta(minutes=1),
        "d": timedelta(days=1),
    }


def by_datetime(text, names):
    text = re.sub(r"(?<= )(\d+)([md])\b", r"(\1 * \2)", text)
    return eval(text.replace("weekday", "weekday()").replace("@", ""), dict(names))


# Santiago skips midnight, Lord Howe moves by half an hour, and Kolkata has no summer time.
@pytest.mark.parametrize(
    "zone, change",
    [
        ("Europe/Berlin", "2027-03-28 02:00"),
        ("Europe/Berlin", "2027-10-31 02:00"),
        ("America/New_York", "2027-11-07 01:00"),
        ("America/Santiago", "2027-09-05 00:00"),
        ("Australia/Lord_Howe", "2027-10-03 02:00"),
        ("Asia/Kolkata", "2028-02-29 00:00"),
    ],
)
def test_the_calendar_agrees_with_datetime(zone, change):
    chance, change = random.Random(f"{SEED} {change}"), datetime.fromisoformat(change)
    forms, faults, counts = calendar_forms(chance, change), [], Counter()
    for _ in range(max(3, CASES // 500)):
        at = change + timedelta(minutes=chance.choice([-1500, -240, -61, -1, 75, 200, 1300]))
        names, texts = calendar(ZoneInfo(zone), at), []
        # An expression holds at most 2,000 bytes.
        while sum(len(text) + 24 for text in texts) < 1700:
            texts.append(expand(chance, forms, "CASE", chance.randint(0, 2)))
        # The bars part the results, and the default keeps one none from hiding the others.
        batch = ', "|", '.join(f'default({spelled(text)}, "none")' for text in texts)
        printed = report("eval", f"[{batch}]", "--at", at, "--timezone", zone)["value"]
        for text, result in zip(texts, printed[1:-1].split(", |, "), strict=True):
            if agrees({"value": result}, value := by_datetime(text, names)):
                counts["the same"] += 1
            else:
                faults.append((f"{spelled(text)} at {at}", result, value))
    assert_no_faults(faults, counts)
    assert counts["the same"] >= max(50, CASES // 40)
