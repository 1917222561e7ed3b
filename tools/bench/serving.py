"""The service: its latency, a flood of clients, how often it wakes, and its memory."""
import re
import select
import socket
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from statistics import median, quantiles

from beside_luma import LUMA, peak_megabytes
from product import ROOT
from service import Client, Service
from table import Row, probe


def flood(sockets: list[socket.socket], seconds: float) -> int:
    """Every client sends 100 requests at a time. Returns how many were answered."""
    batch = b"".join(b'{"op": "set", "values": {"main": %d}}\n' % (7919 * n) for n in range(100))
    end, answered = time.monotonic() + seconds, 0
    owed = dict.fromkeys(sockets, 0)
    while (sending := time.monotonic() < end) or any(owed.values()):
        for client in sockets:
            if sending and not owed[client]:
                client.sendall(batch)
                owed[client] = 100
        for client in select.select(sockets, [], [], 1)[0]:
            replies = client.recv(65536).count(b"\n")
            owed[client] -= replies
            answered += replies
    return answered


def wakes(service: Service, seconds: int) -> int:
    """Counts over whole periods of the service's timers. The window opens in a quiet half second,
    so it closes in one too, and no wake is near enough to an edge to fall on either side."""

    def count_after(pause: float) -> int:
        time.sleep(pause)
        return int(service.status("voluntary_ctxt_switches"))

    for _ in range(40):
        before, opened = count_after(0), time.monotonic() + 0.25
        if count_after(0.5) == before:
            break
    return count_after(opened + seconds - time.monotonic()) - before


def alarm_clock_row() -> Row:
    text = (ROOT / "examples/alarm-clock.yaml").read_text()
    # A missing line is tried again every 30 s, but a key that no device has is only waited for.
    text = re.sub(r"(?m)^(buzzer|backlight): \S+", r"\1: sim", text)
    keyed = re.sub(r"gpio: \w+", "key: BTN_TRIGGER_HAPPY40", text)
    with tempfile.TemporaryDirectory() as folder:
        state = "--state", f"{folder}/state"
        # A first run writes the state file, and is woken when the disk is done, which can be late.
        with Service(*state, config=keyed) as first:
            first.get()
        with Service(*state, config=keyed) as appliance, Service(
            "--layout", "t1-t2-clock", command="clock"
        ) as plain, ThreadPoolExecutor() as pool:
            ours, theirs = pool.map(wakes, [appliance, plain], [60, 60])
    return Row("Wakes of the idle alarm clock in 60 s", ours, theirs, "", "a plain clock", 1)


def rows() -> Iterator[Row]:
    times = probe("latency")
    edge, press, trip = (
        quantiles(times[key], n=100)[98] for key in ("edge_us", "press_us", "trip_us")
    )
    yield Row("Request to first WR edge, 99th percentile", edge, trip, "µs", "a bare round trip", 3)
    yield Row(
        "Debounced press to first WR edge, 99th percentile",
        press,
        trip,
        "µs",
        "a bare round trip",
        3,
    )

    with Service("--http", "127.0.0.1:0") as service:
        sockets = [Client(service.path).socket for _ in range(100)]
        answered = flood(sockets, 1)
        early = service.status("VmRSS") / 1024
        answered += flood(sockets, 9)
        service.set(main="12.345")
        assert service.shows() == "12.345", "the last value must show"
        yield Row(
            f"Memory after 100 clients sent {answered:,} requests in 10 s",
            service.status("VmRSS") / 1024,
            early,
            "MB",
            "after 1 s",
            1.02,
        )
        yield Row(
            "The daemon's peak memory, in that flood",
            service.status("VmHWM") / 1024,
            median(peak_megabytes(LUMA) for _ in range(5)),
            "MB",
            "luma.lcd",
            1,
        )


def wake_rows() -> Iterator[Row]:
    with Service(config="format: 1\npages: [{show: {main: 1}}]") as still:
        yield Row("Wakes of a still page in 20 s", wakes(still, 20), 2, "", "refreshes", 1)
    with Service("--seconds", "--refresh", "off", command="clock") as clock:
        yield Row(
            "Wakes of a clock in 10 s, with the refresh off", wakes(clock, 10), 10, "", "seconds", 1
        )
    yield alarm_clock_row()
