"""The real daemon, a real broker and a stand-in for Home Assistant, under every fault at once.

CHAOS_SECONDS and CHAOS_SEED change the run. The seed fixes what is done,
though not how it interleaves.
"""
import collections
import fcntl
import io
import json
import os
import random
import signal
import socket
import struct
import time
from pathlib import Path

import pytest
from home_assistant import TOKEN, HomeAssistant
from PIL import Image
from product import is_waiting, report, start, until
from service import Broker, Client, accepts

SECONDS = float(os.environ.get("CHAOS_SECONDS", 60))
# Each glass's fields, icons and bars.
GLASSES = {
    "six-digit": (["main"], [], ["battery"]),
    "sonoff-elite": (["top", "bottom"], ["celsius"], []),
    "lcm59011": (["main"], ["symbol_eco"], ["wifi"]),
    "dm8ba10": (["main"], [], []),
    "t1-t2-clock": (["clock", "t1", "t2"], ["clock_symbol"], ["signal", "battery"]),
}
PAYLOADS = [
    "21.5",
    "-0.04",
    "15",
    "1234567W",
    "12.5 kWh",
    "104,250",
    "87%",
    "-127",
    "1e999",
    "nan",
    "unavailable",
    "",
    "on",
    "off",
    "12:34",
    "a long text that scrolls",
    "\x1b[2J\x00",
    "\N{SNOWMAN}" * 900,
    "9" * 70000,
    "{",
    "[]",
    '{"t": 21.5}',
    '{"t": null}',
    '{"h": 48, "t": nan}',
    '{"t": {"t": []}}',
    "temp=48.3'C",
    "1 2 3",
]
TOPICS = [
    "a",
    "b",
    "room/1",
    "d/set",
    "d/main/set",
    "d/battery/set",
    "d/backlight/set",
    "d/nothing/set",
    "d/clear",
    "d/press",
    "d/do",
    "d/alarm/work/at/set",
]
CONTROLS = {
    "sources": {
        "n": {"client": "n", "initial": 0, "remember": True},
        "a": {"mqtt": "a"},
        "low": {"expr": "lowest(a, 5s)"},
    },
    "buzzer": "sim",
    "alarms": [{"name": "work", "at": "6:45", "for": 1, "snooze": 1, "do": "next"}],
    "buttons": {
        "on": {
            "press": [
                "next",
                {"set": {"n": "n + 1"}},
                {"command": ["true"]},
                {"call": "light.toggle"},
            ],
            "hold": {"alarm": {"name": "work", "shift": "1m"}},
            "double": {"if": "a > 20", "then": {"beep": {"expr": "n"}}, "else": "wake"},
            "release": "snooze",
        }
    },
    "rules": [
        {"when": "a > 20", "do": [{"publish": {"topic": "b", "expr": "low"}}, {"beep": 10}]},
        {"when": "n % 7 == 6", "do": {"set": {"n": "n + 1"}}},
        {"every": "300ms", "do": "previous"},
    ],
}


def packet(kind, body):
    size, length = len(body), b""
    while size > 127:
        size, length = size >> 7, length + bytes([size & 127 | 128])
    return bytes([kind]) + length + bytes([size]) + body


def text_field(text):
    return struct.pack(">H", len(text)) + text.encode()


class Chaos:
    def __init__(self, folder, chance, home):
        self.home = home
        home.actions.update({"light.toggle": dict, "weather.get": lambda: {"t": 21.5}})
        self.folder, self.chance, self.counts = folder, chance, collections.Counter()
        self.broker, self.stalled, self.publisher = Broker(folder).start(), [], None
        self.log, writer = os.pipe()
        fcntl.fcntl(writer, fcntl.F_SETPIPE_SZ, 4096)
        os.set_blocking(self.log, False)
        self.glass = "six-digit"
        self.write_config(pages=[])
        self.process = start(
            "serve",
            "--config",
            folder / "config",
            "--socket",
            folder / "s",
            "--json",
            "--http",
            "127.0.0.1:0",
            "--bus",
            self.noisy_bus(),
            "--refresh",
            "0.2",
            "--backlight",
            "sim",
            "--state",
            folder / "state",
            stderr=writer,
        )
        os.close(writer)
        until(lambda: accepts(socket.AF_UNIX, str(folder / "s")))
        self.client = Client(folder / "s")
        self.port = int(until(self.read_log).split("127.0.0.1:")[1].split("/")[0])

    def noisy_bus(self):
        """The emulator's time starts over with each new chip.

        The faults are therefore as thick at the start as later."""
        kinds = ["flip", "lost", "extra", "brownout"]
        return "sim:" + ",".join(
            f"fault={self.chance.choice(kinds)}@{1 + 3 * n + self.chance.random():.2f}"
            for n in range(int(SECONDS / 3))
        )

    def read_log(self):
        try:
            return os.read(self.log, 1 << 20).decode()
        except BlockingIOError:
            return ""

    def binding(self, sort):
        pick = self.chance.choice
        source = pick(
            [
                {"mqtt": pick(["a", "b", "room/+"])},
                {"mqtt": "a", "path": "t"},
                {"entity": pick(["sensor.a", "sensor.b"])},
                {"entity": "sensor.a", "attribute": "t"},
                {"template": "{{ t }}"},
                {"call": pick(["weather.get", "weather.none"]), "path": "t", "every": "200ms"},
                {"client": "room"},
                {"expr": pick(["a.t", "a * n", "default(low, n)"])},
                {"file": str(self.folder / pick("xy")), "every": "100ms"},
                {"system": "cpu"},
                {"command": ["cat", str(self.folder / "x")], "every": "300ms"},
            ]
        )
        keys = [{}, {"stale": "1s"}, {"blink": {"below": 20}}, {"valid": {"min": -40, "max": 80}}]
        keys += {
            "field": [{"decimals": 1}, {"unit": "W"}, {"keep": "max", "scale": -1}],
            "icon": [{"above": 20}],
            "bar": [{"min": 0, "max": 50}],
        }[sort]
        return (
            {"time": "%H:%M:%S"}
            if sort == "field" and self.chance.random() < 0.15
            else {**source, **pick(keys)}
        )

    def page(self):
        fields, icons, bars = GLASSES[self.glass]
        names = [
            (name, sort)
            for sort, some in [("field", fields), ("icon", icons), ("bar", bars)]
            for name in some
        ]
        mirror = (
            {"mirror": {"image": str(self.folder / "image")}} if self.chance.random() < 0.2 else {}
        )
        shown = self.chance.sample(names, self.chance.randint(1, len(names)))
        return {
            "for": "400ms",
            "show": {name: self.binding(sort) for name, sort in shown},
            **mirror,
        }

    def write_config(self, pages):
        zone = self.chance.choice(["UTC", "Asia/Kolkata", "America/New_York"])
        self.mirrors = any("mirror" in page for page in pages)
        (self.folder / "next").write_text(
            json.dumps(
                {
                    "format": 1,
                    "layout": self.glass,
                    "timezone": zone,
                    **({"pages": pages, **CONTROLS} if pages else {}),
                    "mqtt": {"host": "127.0.0.1", "port": self.broker.port, "topic": "d"},
                    **({"homeassistant": {"url": self.home.url, "token": TOKEN}} if pages else {}),
                }
            )
        )
        (self.folder / "next").replace(self.folder / "config")

    def get(self):
        self.counts["get"] += 1
        state = self.client.ask({"op": "get"})
        assert state["ok"]
        return state

    def take_config(self, pages):
        before = self.get()["reloads"]
        self.write_config(pages)
        self.process.send_signal(signal.SIGHUP)
        until(lambda: self.get()["reloads"] > before and self.get()["layout"] == self.glass)

    def reload(self):
        if self.chance.random() < 0.3:
            self.glass = self.chance.choice(list(GLASSES))
        self.take_config([self.page() for _ in range(self.chance.randint(1, 3))])

    def bad_reload(self):
        before = self.get()
        (self.folder / "config").write_text(
            self.chance.choice(["", "format: 1\nlayout: none", "pages: [", "\0\1"])
        )
        self.process.send_signal(signal.SIGHUP)
        time.sleep(0.1)
        assert [self.get()[key] for key in ("reloads", "layout")] == [
            before["reloads"],
            before["layout"],
        ]

    def publish(self):
        """Speaks MQTT itself, as starting mosquitto_pub for each payload would be too slow."""
        if self.publisher is None:
            self.publisher = socket.create_connection(("127.0.0.1", self.broker.port))
            self.publisher.sendall(
                packet(0x10, text_field("MQTT") + b"\4\2\0\0" + text_field("chaos"))
            )
        body = text_field(self.chance.choice(TOPICS)) + self.chance.choice(PAYLOADS).encode()
        self.publisher.sendall(packet(0x30 | (self.chance.random() < 0.2), body))

    def flood(self):
        for _ in range(200):
            self.publish()
        self.counts["publish"] += 200

    def restart_broker(self):
        self.broker.stop()
        self.publisher = None
        self.get()
        self.broker.start()

    def change_home(self):
        pick = self.chance.choice
        id, value = pick(["sensor.a", "sensor.b", "sensor.c"]), pick(PAYLOADS)
        attributes = pick(
            [{}, {"t": value}, {"t": [1]}, {"unit_of_measurement": pick(["W", "°F"])}]
        )
        pick(
            [lambda: self.home.set(id, value[:255], **attributes)] * 5
            + [
                lambda: self.home.remove(id),
                lambda: self.home.render("{{ t }}", value),
                lambda: self.home.render("{{ t }}", error="it broke"),
            ]
        )()

    def disturb_home(self):
        pick = self.chance.choice
        self.home.fragment, self.home.coalesces = pick([0, 50]), pick([False, True])
        self.home.sends_all = pick([False, True])
        # Of the tokens, only the first is right. The next reload tries again after the other.
        self.home.token = pick([TOKEN, TOKEN, TOKEN, "revoked"])
        garbage = pick(
            ["{", "[1, null]", '{"id": 1, "type": "event", "event": {"c": 5, "r": [{}]}}']
        )
        pick(
            [
                self.home.drop_connections,
                lambda: self.home.each_peer(lambda peer: peer.send(garbage)),
            ]
        )()

    def check_home(self):
        """After all that went before, a change in Home Assistant must reach the glass."""
        self.home.token = TOKEN
        self.client.ask({"op": "clear"})
        self.home.set("sensor.a", "1")
        self.take_config([{"show": {GLASSES[self.glass][0][0]: {"entity": "sensor.a"}}}])
        for state in "12":
            self.home.set("sensor.a", state)
            until(lambda: self.get()["shows"][GLASSES[self.glass][0][0]].strip() == state)

    def request(self):
        pick = self.chance.choice
        values = {pick(sum(GLASSES[self.glass], ["room", "backlight", "nothing"])): pick(PAYLOADS)}
        extra = pick(
            [
                {},
                {"for": 0.3},
                {"blink": True, "for": 1},
                {"beep": "20,20,20"},
                {"priority": 3, "for": 0.1},
            ]
        )
        assert "ok" in self.client.ask(
            pick([{"op": "set", "values": values, **extra}] * 4 + [{"op": "clear"}, b"{"])
        )

    def control(self):
        now = self.get()["time"][11:16]
        assert "ok" in self.client.ask(
            self.chance.choice(
                [
                    {"op": "press", "button": "on"},
                    {"op": "press", "button": "on", "hold": True},
                    {"op": "do", "action": self.chance.choice(["next", "wake", "snooze", "stop"])},
                    {"op": "press", "button": "on", "double": True},
                    {"op": "alarm", "name": "work", "at": now, "shift": "1m", "skip": False},
                    {"op": "alarm", "name": "work", "skip": "toggle"},
                ]
            )
        )

    def change_file(self):
        path = self.folder / self.chance.choice(["x", "y", "image"])
        picture = io.BytesIO()
        Image.new("L", (600, 200), self.chance.randrange(256)).save(picture, "PNG")
        good = picture.getvalue() if path.name == "image" else self.chance.choice(PAYLOADS).encode()
        content = self.chance.choice([good, good, good[: len(good) // 2], None])
        path.unlink(missing_ok=True) if content is None else path.write_bytes(content)

    def stall_reader(self):
        if self.chance.random() < 0.5:
            reader = Client(self.folder / "s").socket
            reader.sendall(b'{"op": "subscribe"}\n' * self.chance.choice([1, 900]))
        else:
            reader = socket.create_connection(("127.0.0.1", self.port))
            reader.sendall(
                b"GET /api/subscribe HTTP/1.1\r\nHost: localhost\r\n"
                + self.chance.choice([b"", b"\r\n"])
            )
        self.stalled.append(reader)
        if len(self.stalled) > 40:
            self.stalled.pop(self.chance.randrange(40)).close()

    def check_glass(self):
        """What `get` says is shown must give its RAM, once a refresh has healed any fault."""

        def agrees():
            state = self.get()
            shown = [
                f"{name}={text}" for name, text in state["shows"].items() if name != "backlight"
            ]
            again = report("show", "--layout", state["layout"], *shown)
            return again["ram"] == state["ram"]

        if self.mirrors:
            self.take_config([page for page in [self.page()] if "mirror" not in page])
        until(agrees)

    def footprint(self):
        """Memory in kB, descriptors and threads, with no client or source left."""
        while self.stalled:
            self.stalled.pop().close()
        self.glass = "six-digit"
        self.take_config([])
        until(lambda: not self.get()["problems"], 40)
        time.sleep(1.5)
        # The stalled readers' connections last until what they had sent is answered.
        until(lambda: all(time.sleep(0.03) or is_waiting(self.process) for _ in range(5)), 120)
        folder = Path(f"/proc/{self.process.pid}")
        memory = int((folder / "status").read_text().split("RssAnon:")[1].split()[0])
        return memory, len(list((folder / "fd").iterdir())), len(list((folder / "task").iterdir()))

    def run(self, seconds):
        weights = {
            self.publish: 200,
            self.request: 200,
            self.change_file: 40,
            self.stall_reader: 20,
            self.reload: 6,
            self.check_glass: 6,
            self.bad_reload: 1,
            self.flood: 1,
            self.restart_broker: 0.5,
            self.read_log: 0.3,
            self.control: 60,
            self.change_home: 100,
            self.disturb_home: 2,
        }
        end = time.monotonic() + seconds
        while time.monotonic() < end:
            [step] = self.chance.choices(list(weights), list(weights.values()))
            step()
            self.counts[step.__name__] += 1
            self.get()
            time.sleep(0.01)


@pytest.fixture
def home():
    with HomeAssistant() as server:
        yield server


def test_the_daemon_answers_stays_right_and_does_not_grow(tmp_path, home):
    chaos = Chaos(tmp_path, random.Random(int(os.environ.get("CHAOS_SEED", 1))), home)
    try:
        chaos.run(SECONDS / 2)
        early = chaos.footprint()
        chaos.run(SECONDS / 2)
        late = chaos.footprint()
        chaos.check_home()
        chaos.reload()
        chaos.flood()
        chaos.process.terminate()
        status = chaos.process.wait(timeout=20)
        assert status == 0, chaos.read_log()
    finally:
        chaos.process.kill()
        chaos.broker.stop()
    counts = json.loads(chaos.process.stdout.read())
    print(
        dict(chaos.counts),
        {key: counts[key] for key in ("frames", "refreshes", "repairs")},
        f"kB, descriptors and threads: {early} halfway, {late} at the end",
    )
    assert json.loads((tmp_path / "state").read_text())["format"] == 1
    assert late[1:] == early[1:]
    # A sanitizer keeps freed memory. Otherwise the allocator's pools may still settle a little.
    assert "SEGBRIDGE_SANITIZED" in os.environ or late[0] < early[0] + 2048
    assert chaos.counts["check_glass"] > 0 and counts["repairs"] > 0
