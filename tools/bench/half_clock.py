"""The length of a WR pulse on a real kernel whose clock counts instructions."""
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from guest import Guest
from product import SEGBRIDGE
from table import Row


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        steps = Guest(Path(folder), [SEGBRIDGE]).run("""
            for volts in 3 5; do
              trace_system_calls
              seq 50 | step $volts segbridge stream -q --volts $volts --bus gpio:lcd,cs=0,wr=1,data=2
            done""")
    for volts, least in [("3", 3.34), ("5", 1.67)]:
        events = steps[volts].events
        starts, ends = ([event.ns for event in events if event.kind == kind] for kind in ("call", "return"))
        call = median(end - start for start, end in zip(starts, ends)) / 1e3
        edges = [event for event in steps[volts].levels() if event.line != "DATA"]
        pulses = sorted(b.ns - a.ns for a, b in zip(edges, edges[1:]) if a.line == b.line == "WR")
        # The longest few hold a timer interrupt.
        yield Row(f"Half clock at {volts} V, 99th percentile", pulses[len(pulses) * 99 // 100] / 1e3,
                  least + call + 0.5, "µs", f"{least} + a {call:.2f} GPIO call + 0.5", 1)
