"""CPU, start-up and memory, beside luma.lcd. Runs alternate, so that both meet the same load."""
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from product import SEGBRIDGE
from table import Row, probe

LUMA = ["/usr/bin/python3", str(Path(__file__).with_name("luma_peer.py"))]
SHOW = [SEGBRIDGE, "show", "12.345"]


def milliseconds(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return (time.perf_counter() - start) * 1e3


def peak_megabytes(command: list[str]) -> float:
    done = subprocess.run(["/usr/bin/time", "-f", "%M", *command], capture_output=True, check=True)
    return int(done.stderr.split()[-1]) / 1024


def rows() -> Iterator[Row]:
    updates = [
        (probe("update")["update_ns"], subprocess.check_output([*LUMA, "10000"]).split())
        for _ in range(5)
    ]
    for kind, (what, most) in enumerate(
        [
            ("CPU per update", 1 / 70),
            ("CPU per update, with a unit", 1 / 35),
            ("CPU per update, at the real pulse widths", 1 / 3),
        ]
    ):
        ours = median(own[kind] for own, _ in updates) / 1e3
        theirs = median(float(peer[kind]) for _, peer in updates) / 1e3
        yield Row(what, ours, theirs, "µs", "luma.lcd", most)
    for what, measure, unit, most in [
        ("Start, first frame and exit", milliseconds, "ms", 1 / 4),
        ("Peak memory", peak_megabytes, "MB", 0.6),
    ]:
        pairs = [(measure(SHOW), measure(LUMA)) for _ in range(21)]
        ours, theirs = median(own for own, _ in pairs), median(peer for _, peer in pairs)
        yield Row(what, ours, theirs, unit, "luma.lcd", most)
