"""The simulator's time and memory, and how long a reload of hung feeds holds up a client."""
import json
import os
import signal
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from beside_luma import peak_megabytes
from product import ROOT, SEGBRIDGE, until
from service import Service
from table import Row, best_ms


def alarm_clock(span: str) -> list[str]:
    config = str(ROOT / "examples/alarm-clock.yaml")
    return [SEGBRIDGE, "simulate", "--config", config, "--at", "2027-01-03 22:00", "--for", span]


def slowest_get_ms(folder: Path, kind: str) -> float:
    """The slowest `get` around a reload that replaces 128 feeds, as the median of 15 reloads."""

    def config(every: int) -> str:
        files = {f"s{n}": {"file": f"{folder}/{kind}{n}", "every": every} for n in range(128)}
        return json.dumps({"format": 1, "sources": files})

    slowest = []
    with Service(config=config(100)) as service:
        until(lambda: service.status("Threads") > 128)
        for reloads in range(1, 16):
            service.config.write_text(config(100 + reloads))
            service.process.send_signal(signal.SIGHUP)
            times, rounds_left = [], 30
            while rounds_left > 0:
                began = time.perf_counter()
                service.client.socket.sendall(b'{"op": "get"}\n')
                reply = service.client.lines.readline()
                times.append(time.perf_counter() - began)
                rounds_left -= json.loads(reply)["reloads"] == reloads
            slowest.append(1000 * max(times))
    return float(median(slowest))


def rows() -> Iterator[Row]:
    week = best_ms([*alarm_clock("7d")], 11)
    start = best_ms([SEGBRIDGE, "show", "12.345"], 21)
    yield Row("A week of the alarm clock, with its timeline", week, start, "ms", "a start", 50)
    yield Row("A year of it", best_ms([*alarm_clock("365d")], 3), week, "ms", "the week", 57)
    yield Row(
        "That year's peak memory",
        peak_megabytes(alarm_clock("365d")),
        peak_megabytes(alarm_clock("7d")),
        "MB",
        "the week's",
        1.05,
    )
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for number in range(128):
            os.mkfifo(folder / f"hung{number}")
            (folder / f"sound{number}").write_text("1")
        yield Row(
            "The slowest get in a reload of 128 hung feeds",
            slowest_get_ms(folder, "hung"),
            slowest_get_ms(folder, "sound"),
            "ms",
            "128 that answer",
            5,
        )
