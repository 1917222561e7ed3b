"""Filtering and sorting beside compiled Jinja2, and how long the budget lets an expression run."""
import json
import random
import subprocess
import time
from collections.abc import Iterator
from typing import Any

import jinja2
from product import SEGBRIDGE
from table import Row, best_ms

CHEAPEST = '(j | selectattr("price", "<", 50) | sort(attribute="price") | first).id'

# Each of these is done for 2,000 times 2,000 items, which is far beyond the budget.
WORK = [
    "x",
    "x > y",
    "x + y",
    "x / 7.1",
    "x ** 0.3",
    "(x / 7) | round(2, 'ceil')",
    "(x / 7) | int",
    "x * 1km/h + 2mph",
    "x * 1°F > 20°C",
    "[x, y]",
    "{'a': x, 'b': y}['b']",
    "j.items[x].price",
    "j.items[x].absent",
    "j.wide['k' ~ x]",
    "j.items[x].when",
    "j.items[x].when > now",
    "j.items[x].power + j.items[y].power",
    "j.items[x].odd == j.items[y].odd",
    "j.items[x].odd == '7 foo'",
    "j.items[x] == j.items[y]",
    "j.items[x] ~ ''",
    "timestamp(j.items[x].when)",
    "timestamp(j.items[x].local)",
    "timestamp(j.items[x].local, zone='Asia/Tokyo')",
    "timestamp(j.items[x].local, '%Y-%m-%dT%H:%M')",
    "(timestamp(x) - now) // 1m",
    "(now + x).hour",
    "now - timestamp(x) == 5s",
    "days_until(j.items[x].local)",
    "date(now + x)",
    "today_at('2:30', x * 0 + 1)",
    "duration('1h 2m 3s ' ~ x ~ 'ms')",
    "format(now + x, '%A %d %B %Y')",
    "'%5.2f %s' % (x, y)",
    "'{:,.2f} {:>8}'.format(x, y)",
    "(j.text ~ x) | upper",
    "(j.text ~ x).split()",
    "(j.text ~ x)[::-1]",
    "(j.text ~ x) | replace('e', 'E')",
    "(j.text ~ x) | list",
    "(j.figures ~ x) | float(0)",
    "('t=' ~ x ~ ' °C') | float",
    "(j.huge if x else j.huge)[x]",
    "('x' ~ x) in j.huge",
    "('[1, {\"a\": ' ~ x ~ '}]') | from_json",
    "('[' ~ x) | from_json | default(0)",
    "((j.text ~ x) * 2) is none",
    "j.numbers[x:] | sum",
    "j.numbers[x:] | sort",
    "j.numbers[x:] | unique",
    "j.items[x:] | sort(attribute='when')",
    "j.items[x:] | sort(attribute='power')",
    "j.items[x:] | sort(attribute='price,id')",
    "j.items[x:] | map(attribute='power') | sum",
    "zip(j.numbers[x:], j.numbers)",
    "-x - 1 in j.numbers",
    "range(x)",
    "[v for v in [j.wide, x][:1] if v.absent_key]",
    "j.wide[x:x]",
    "j.wide[[j.wide, x][0]]",
    "abs(j.long)",
    "(j.wide if x else j.wide).items()",
]
WHOLE = [" + ".join(["sum(j.many)"] * 100), " or ".join(["j.wide.absent_key"] * 90)]


def items_of(count: int) -> list[dict[str, Any]]:
    chance = random.Random(count)
    return [
        {
            "id": number,
            "price": round(chance.uniform(0, 100), 2),
            "when": f"2027-03-{chance.randint(10, 28)}T{chance.randint(10, 23)}:30:00+01:00",
            "local": f"2027-03-{chance.randint(10, 28)}T{chance.randint(10, 23)}:30",
            "power": f"{chance.randint(1, 999)} {chance.choice(['W', 'kW'])}",
            "odd": f"7 {''.join(chance.choices('kmpqxz', k=4))}",
        }
        for number in range(count)
    ]


def evaluated(data: object, expressions: list[str]) -> dict[str, list[Any]]:
    given = json.dumps({"data": data, "expressions": expressions}).encode()
    reply = subprocess.check_output([SEGBRIDGE + "-bench", "expressions"], input=given)
    return dict(json.loads(reply))


def at_the_budget() -> Iterator[tuple[str, float, str]]:
    """Each kind of work, with its milliseconds and its value."""
    data = {
        "items": items_of(2000),
        "numbers": [item["price"] for item in items_of(2000)],
        "places": list(range(2000)),
        "many": [7] * 100_000,
        "wide": {f"k{number}": number for number in range(2000)},
        "text": "Grüße aus der Ferne " * 40,
        "figures": "17 kq, " * 125,
        "long": "0." + "1" * 100_000,
        "huge": "ab" * 400_000,
    }
    loops = [f"[[{work} for x in j.places] for y in j.places if y >= 0]" for work in WORK]
    # A part that does not read `y` would be worked out only once.
    loops = [loop.replace("for x in j.places", "for x in (j.places if y >= 0)") for loop in loops]
    result = evaluated(data, loops + WHOLE)
    return zip(WORK + WHOLE, result["ms"], result["values"], strict=True)


def jinja_ms(items: list[dict[str, Any]]) -> tuple[float, str]:
    compiled = jinja2.Environment().compile_expression(CHEAPEST)
    times = []
    for _ in range(100):
        began = time.process_time()
        value = compiled(j=items)
        times.append(time.process_time() - began)
    return 1000 * min(times), str(value)


def rows() -> Iterator[Row]:
    # The three take turns, so that a slow moment of the machine does not hit only one of them.
    few, many = items_of(1000), items_of(10_000)
    rounds = [
        (evaluated(few, [CHEAPEST]), evaluated(many, [CHEAPEST]), jinja_ms(few)) for _ in range(15)
    ]
    assert all(
        small["values"] == [value] and large["values"][0].isdigit()
        for small, large, (_, value) in rounds
    )
    ours = min(small["ms"][0] for small, _, _ in rounds)
    reference = min(ms for _, _, (ms, _) in rounds)
    yield Row("Filtering and sorting 1,000 items", ours, reference, "ms", "Jinja2", 1 / 3)
    yield Row(
        "10,000 items", min(large["ms"][0] for _, large, _ in rounds), ours, "ms", "the 1,000", 15
    )
    results = list(at_the_budget())
    assert all("budget" in value for _, _, value in results), results
    yield Row(
        f"The slowest of {len(results)} expressions that run into the budget",
        max(ms for _, ms, _ in results),
        best_ms([SEGBRIDGE, "show", "12.345"], 21),
        "ms",
        "a start",
        10,
    )
