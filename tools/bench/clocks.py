"""The clocks sent, against an optimum that is searched for here from the glasses' wiring."""
import json
import random
import subprocess
from collections.abc import Iterator
from functools import cache

from product import SEGBRIDGE
from table import Row

STROKES = "abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg".split()


@cache
def optimum(changed: tuple[int, ...]) -> int:
    return min((9 + 4 * (last - changed[0] + 1) + optimum(changed[i + 1:])
                for i, last in enumerate(changed)), default=0)


def six_digit_ram(text: str) -> list[object]:
    """Each digit has strokes a to c at one address, and d to g at the next."""
    digits = [set(STROKES[int(digit)]) if digit != " " else set() for digit in reversed(text.rjust(6))]
    return [strokes & set(half) for strokes in digits for half in ("abc", "defg")]


def row(what: str, layout: str, lines: list[str], rams: list[list[object]]) -> Row:
    sent = subprocess.check_output([SEGBRIDGE, "stream", "--json", "--layout", layout],
                                   input="\n".join(lines) + "\n", text=True)
    least = sum(optimum(tuple(i for i, (a, b) in enumerate(zip(old, new)) if a != b))
                for old, new in zip(rams, rams[1:]))
    return Row(what, json.loads(sent)["clocks"], least, "clocks", "optimum", 1)


def rows() -> Iterator[Row]:
    times = [""] + [f"{s // 3600:02}{s // 60 % 60:02}{s % 60:02}" for s in range(86400)]
    counts = [""] + [str(n) for n in range(100000)]
    for what, lines in [("A day of times", times), ("Counting to 99,999", counts)]:
        yield row(what, "six-digit", lines, [six_digit_ram(line) for line in lines])

    addresses = {"rpt": 3, "aux": 7, "ta": 15, "loud": 19, "usb": 27, "tc": 29}
    chance = random.Random(1)
    states = [{name: chance.random() < 0.5 for name in addresses} for _ in range(10000)]
    names = {address: name for name, address in addresses.items()}
    yield row("10,000 scattered icon changes", "mc362", [json.dumps(state) for state in states],
              [[state.get(names.get(address, "")) for address in range(32)] for state in states])
