"""Runs in the guest: plays on uinput devices, and prints what the service made of each scene."""
import json
import os
import signal
import socket
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

import evdev
from evdev.ecodes import EV_KEY, EV_REL, EV_SYN, KEY_A, KEY_B, KEY_C, REL_X, REL_Y, SYN_DROPPED

CONFIG = Path("/run/c.yaml")
LINK = Path("/dev/input/by-id/pad")
COUNTERS = "press", "hold", "other"
LONGER_THAN_A_HOLD = 1


def count(name):
    return {"set": {name: f"{name} + 1"}}


KEY = {"key": "KEY_A", "press": count("press"), "hold": count("hold")}


def wait_for(condition):
    """The guest's time races while it waits for the host's files, so there is no time-out."""
    while not condition():
        time.sleep(0.05)


class Service:
    def __init__(self):
        CONFIG.write_text("format: 1")
        words = f"segbridge serve -q --config {CONFIG} --socket /run/s --refresh off"
        self.process = subprocess.Popen(words.split(), stdout=subprocess.DEVNULL)
        self.socket = socket.socket(socket.AF_UNIX)
        wait_for(lambda: self.socket.connect_ex("/run/s") == 0)
        self.lines = self.socket.makefile()
        self.loads = 0
        # The service's files are read now, so that it never waits for the host during a press.
        maps = f"/proc/{self.process.pid}/maps"
        os.system(f"""awk '$6 ~ "^/" {{ print $6 }}' {maps} | sort -u | xargs cat >/dev/null""")

    def ask(self, op, **request):
        self.socket.sendall(json.dumps({"op": op, **request}).encode() + b"\n")
        return json.loads(self.lines.readline())

    def number(self):
        return int(self.ask("get")["shows"]["main"])

    def load(self, pages=None, **buttons):
        """The glass shows the counters, two digits each, unless there are pages."""
        self.loads += 1
        sources = {name: {"client": name, "initial": 0} for name in COUNTERS}
        config = {"format": 1, "sources": sources, "buttons": buttons}
        config["pages"] = pages or [{"show": {"main": {"expr": "press*10000 + hold*100 + other"}}}]
        config["pages"][0]["name"] = f"load{self.loads}"
        CONFIG.write_text(json.dumps(config))
        self.process.send_signal(signal.SIGHUP)
        wait_for(lambda: self.ask("get").get("page_name") == f"load{self.loads}")
        self.ask("set", values=dict.fromkeys(COUNTERS, 0))

    def ran(self):
        """Tells how often each action has run, as in "2 press, 1 hold"."""
        digits = f"{self.number():06}"
        counts = {name: int(digits[2 * i : 2 * i + 2]) for i, name in enumerate(COUNTERS)}
        return ", ".join(f"{times} {name}" for name, times in counts.items() if times)

    def problems(self):
        return [problem["why"] for problem in self.ask("get")["problems"]]

    @contextmanager
    def frozen(self):
        self.process.send_signal(signal.SIGSTOP)
        time.sleep(0.01)
        yield
        self.process.send_signal(signal.SIGCONT)
        time.sleep(0.05)


class Pad(evdev.UInput):
    """A keypad with a knob. Its `device` is a reader that stands for every other program."""

    def __init__(self):
        super().__init__({EV_KEY: [KEY_A, KEY_B, KEY_C], EV_REL: [REL_X, REL_Y]})
        LINK.parent.mkdir(exist_ok=True)
        LINK.unlink(missing_ok=True)
        LINK.symlink_to(self.device.path)
        time.sleep(0.3)

    def send(self, code, *values, kind=EV_KEY, pause=0.05):
        for value in values:
            self.write(kind, code, value)
            self.syn()
            time.sleep(pause)

    def flood(self):
        self.send(KEY_C, *[1, 0] * 200, pause=0)

    def heard(self):
        return [(event.type, event.code) for event in iter(self.device.read_one, None)]

    def has_dropped(self):
        return (EV_SYN, SYN_DROPPED) in self.heard()


def knob(service):
    pages = [{"for": "off", "show": {"main": number}} for number in range(6)]
    right, left = {"key": "REL_X+", "press": "next"}, {"key": "rel_x-", "press": "previous"}
    service.load(pages, right=right, left=left)
    with Pad() as pad:
        for name, axis, steps in [
            ("one right", REL_X, 1),
            ("three right", REL_X, 3),
            ("two left", REL_X, -2),
            ("another axis", REL_Y, 1),
        ]:
            pad.send(axis, steps, kind=EV_REL)
            yield name, service.number()


def huge_turn(service):
    service.load(
        right={"key": "REL_X+", "press": count("press")},
        left={"key": "REL_X-", "press": count("other")},
    )
    with Pad() as pad:
        for name, steps in ("right", 2**31 - 1), ("left", -(2**31)):
            pad.send(REL_X, steps, kind=EV_REL)
            yield name, service.ran()


def dropped_release(service):
    service.load(key=KEY)
    with Pad() as pad:
        pad.send(KEY_A, 1)
        with service.frozen():
            pad.send(KEY_A, 0)
            pad.flood()
            time.sleep(LONGER_THAN_A_HOLD)
        yield "dropped", pad.has_dropped()
        yield "ran", service.ran()


def dropped_release_and_press(service):
    service.load(key=KEY)
    with Pad() as pad:
        pad.send(KEY_A, 1)
        with service.frozen():
            pad.send(KEY_A, 0)
            pad.flood()
            time.sleep(LONGER_THAN_A_HOLD)
            pad.send(KEY_A, 1)
        pad.send(KEY_A, 0)
        yield "dropped", pad.has_dropped()
        yield "ran", service.ran()
        pad.send(KEY_A, 1, 0)
        yield "next", service.ran()


def dropped_press(service):
    service.load(key=KEY)
    with Pad() as pad:
        with service.frozen():
            pad.send(KEY_A, 1)
            pad.flood()
        pad.send(KEY_A, 0)
        yield "dropped", pad.has_dropped()
        yield "ran", service.ran()


def unplugged_while_down(service):
    service.load(key=KEY)
    with Pad() as stays:
        goes = Pad()
        goes.send(KEY_A, 1)
        # The kernel releases the keys of a device that goes, which a quick reader could still see.
        with service.frozen():
            goes.close()
        time.sleep(LONGER_THAN_A_HOLD)
        yield "ran", service.ran()
        yield "problems", service.problems()
        stays.send(KEY_A, 1, 0)
        yield "next", service.ran()


def two_devices(service):
    service.load(key=KEY)
    with Pad() as one, Pad() as other:
        one.send(KEY_A, 1)
        other.send(KEY_A, 1, 0)
        yield "one released", service.ran()
        one.send(KEY_A, 0)
        yield "both released", service.ran()


def found_down(service):
    service.load()
    with Pad() as pad:
        pad.send(KEY_A, 1)
        service.load(key={**KEY, "release": count("other")})
        pad.send(KEY_A, 2, pause=LONGER_THAN_A_HOLD)
        pad.send(KEY_A, 0)
        yield "ran", service.ran()
        pad.send(KEY_A, 1, 0)
        yield "next", service.ran()


def grab(service):
    def load(pad, key_grabs, knob_grabs):
        turn = {"key": "REL_X+", "press": count("other")}
        service.load(
            key={**KEY, "device": str(LINK), "grab": key_grabs},
            knob={**turn, "device": pad.device.path, "grab": True} if knob_grabs else turn,
        )

    def play(pad):
        pad.send(KEY_A, 1, 0)
        pad.send(REL_X, 1, kind=EV_REL)
        return {"ran": service.ran(), "others hear": bool(pad.heard())}

    with Pad() as pad:
        for name, key_grabs, knob_grabs in [
            ("none grabs", False, False),
            ("one grabs", True, False),
            ("both grab", True, True),
            ("the other grabs", False, True),
        ]:
            load(pad, key_grabs, knob_grabs)
            yield name, play(pad)
        load(pad, True, False)
    with Pad() as pad:
        yield "plugged in again", play(pad)
        load(pad, False, False)
        yield "none grabs again", play(pad)


def grabbed_by_another(service):
    service.load()
    with Pad() as pad:
        with pad.device.grab_context():
            service.load(key={**KEY, "device": str(LINK), "grab": True})
            yield "problems", service.problems()
        time.sleep(31)
        pad.send(KEY_A, 1, 0)
        yield "freed", service.ran()


SCENES = [
    knob,
    huge_turn,
    dropped_release,
    dropped_release_and_press,
    dropped_press,
    unplugged_while_down,
    two_devices,
    found_down,
    grab,
    grabbed_by_another,
]

if __name__ == "__main__":
    running = Service()
    print(json.dumps({scene.__name__: dict(scene(running)) for scene in SCENES}))
    running.process.terminate()
    running.process.wait()
