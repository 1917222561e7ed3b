"""An I2C bus as a logic analyser would record it, and the independent model of the I2C chips."""
import json
import runpy
from functools import cache

from product import SHARED, report


@cache
def model():
    return runpy.run_path(str(SHARED / "i2ccheck"))["check"]


def i2ccheck(messages):
    """Takes the content of a --messages file."""
    return model()(messages["chip"], messages["messages"], messages.get("cascade", 1))


def sent(folder, *words, **options):
    """Runs segbridge, and returns its JSON with the content of its --messages file."""
    result = report(*words, "--messages", folder / "messages.json", **options)
    return {**result, **json.loads((folder / "messages.json").read_text())}


def bits_in(ram, commons):
    each = max(commons // 4, 1)
    return [
        [address // each, address % each * 4 + bit]
        for address, nibble in enumerate(ram)
        for bit in range(4)
        if nibble >> bit & 1
    ]


def levels(messages):
    """(SCL, SDA), one after another. SDA changes at the moment that SCL falls."""
    steps = [(1, 1)]
    for address, data in messages:
        steps.append((1, 0))
        for bit in "".join(f"{byte:08b}0" for byte in [2 * address, *data]) + "0":
            steps += [(0, int(bit)), (1, int(bit))]
        steps.append((1, 1))
    return steps


def capture(messages, names=("SCL", "SDA"), period_ns=1):
    """A VCD of a bus at 100 kHz, with a sample each `period_ns`."""
    head = (
        f"$timescale 1 ns $end\n$var wire 1 c {names[0]} $end\n$var wire 1 d"
        f" {names[1]} $end\n$enddefinitions $end\n"
    )
    return head + "".join(
        f"#{5000 * i // period_ns * period_ns} {scl}c {sda}d\n"
        for i, (scl, sda) in enumerate(levels(messages))
    )
