"""Makes up a configuration, and a few days of what happens to it."""
import copy
import functools
import random
import re
from datetime import date, timedelta
from zoneinfo import ZoneInfo

from time_model import Model
from time_units import DAY, HOUR, MINUTE, SECOND, UNITS, WEEKDAYS
from time_units import Unspecified, length, local, moments

# Lord Howe changes by half an hour. Santiago and Havana change at midnight.
ZONES = ["Europe/Berlin", "America/New_York", "Australia/Lord_Howe"]
ZONES += ["America/Santiago", "America/Havana", "Asia/Kathmandu"]
FEEDS = ["topic", "polled", "pushed"]
FUNCTIONS = ["lowest", "highest", "average", "change"]
SIZES = ["10m", "1h", "3h", "24h", "2d", "today", "today", "today", "today"]
GET = {"request": {"op": "get"}}
# The variable `mode` decides all that an expression may decide. It is often none.
HIGH = "mode > 4"


def duration(milliseconds):
    words, rest = [], abs(milliseconds)
    for unit, size in UNITS.items():
        count, rest = divmod(rest, size)
        words += [f"{count}{unit}"] * bool(count)
    return " ".join(words)


@functools.cache
def changes_of_time(name):
    """Returns the days of 2027 and 2028 around which summer time begins or ends."""
    days = [date(2027, 1, 1) + timedelta(days=n) for n in range(730)]
    noons = [moments(day, 720, ZoneInfo(name))[0] for day in days]
    return [day for day, a, b in zip(days[1:], noons, noons[1:]) if b - a != DAY]


class Maker:
    """Each method named in `WEIGHTS` returns the steps of one event."""

    WEIGHTS = dict(wait=30, reading=34, outage=3, button=10, burst=1, variable=3, alarm=6)
    WEIGHTS.update(reload=2, restart=2, power_cut=2, stale_clock=1, step_clock=1, mode=4, get=3)

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        self.calls = set()

    def chance(self, share):
        return self.random.random() < share

    def scenario(self, days):
        zone = self.pick(ZONES)
        day = date(2027, 1, 1) + timedelta(days=self.random.randrange(730))
        if changes_of_time(zone) and self.chance(0.7):
            day = self.pick(changes_of_time(zone)) - timedelta(days=self.pick([1, 1, 2]))
        start = f"{day} {self.random.randrange(4, 23):02}:{self.random.randrange(60):02}"
        scenario = dict(format=1, config=self.config(), timezone=zone, start=start, steps=[])
        self.model = Model(scenario)
        while self.model.now < self.model.start + days * DAY:
            for step in self.event():
                try:
                    self.model.apply(step)
                    scenario["steps"].append(step)
                except Unspecified:
                    self.go_back(scenario)
                    break
        return scenario

    def go_back(self, scenario):
        """Takes the steps anew, without any push that still waits for a second press."""
        self.model, settled = Model(scenario), 0
        for count, step in enumerate(scenario["steps"], 1):
            self.model.apply(step)
            settled = settled if self.model.pending else count
        if self.model.pending:
            del scenario["steps"][settled:]
            self.go_back(scenario)

    def config(self):
        sources = {
            "topic": {"mqtt": "home/topic"},
            "polled": {"file": "/polled", "every": self.pick(["2m", "10m", "30m"])},
            "pushed": {"client": "pushed"},
            "kept": {"client": "kept", "initial": 0, "remember": True},
            "passing": {"client": "passing", "initial": 0},
            "mode": {"client": "mode", "remember": self.chance(0.6)},
        }
        for name in FEEDS:
            if self.chance(0.4):
                sources[name]["stale"] = self.pick(["40m", "2h", "7h"])
        alarms = [self.alarm_keys(name) for name in ["work", "nap"][: self.pick([1, 2])]]
        show = {"t1": self.window(), "t2": self.window()}
        show.update(day={"expr": "passing"}, clock_symbol={"expr": "alarms.work.skipped"})
        ring = {"expr": "alarms.work.next.day * 100 + alarms.work.next.hour"}
        pages = [{"show": {"clock": {"expr": "kept"}}}]
        pages.append({"when": HIGH, "interrupt": True, "show": {"clock": ring}})
        config = dict(format=1, layout="t1-t2-clock", buzzer="GPIO13", mqtt={"host": "broker"})
        config.update(sources=sources, alarms=alarms, buttons=self.buttons())
        return dict(config, show=show, pages=pages)

    def buttons(self):
        count = {
            "press": {"set": {"kept": "(kept + 1) % 100"}},
            "hold": {"set": {"kept": "(kept + 7) % 100", "passing": "(passing + 1) % 10"}},
        }
        events = dict(adjust=["press", "hold"], up=["press"], top=["press", "double"])
        events["top"] += ["hold"] * self.chance(0.5)
        buttons = {"count": count, "adjust": {}, "up": {"repeat": True}, "top": {}}
        for name in events:
            # A command puts each event into the timeline.
            for event in events[name]:
                action = self.shift() if name == "up" else self.action()
                buttons[name][event] = [self.decision(action), {"command": [name, event]}]
            if self.chance(0.7):
                buttons[name]["release"] = {"command": [name, "release"]}
        return buttons

    def decision(self, action):
        branches = self.pick([["then"], ["else"], ["then", "else"], ["then", "else"]])
        decision = {"if": HIGH, **dict(zip(branches, [action, self.shift()]))}
        return decision if self.chance(0.4) else action

    def shift(self):
        keys = {"shift": self.pick(["1m", "-1m", "25m", "-25m", {"expr": "mode * 5m"}])}
        if self.chance(0.6):
            keys["carry"] = False
        elif self.chance(0.4):
            keys["shift"] = self.pick(["1h", "-1h"])
        return {"alarm": {"name": "work", **keys}}

    def action(self):
        flag = {self.pick(["enabled", "skip", "once"]): self.pick(["toggle", {"expr": HIGH}])}
        nap = {"at": {"expr": f"now + {self.pick(['20s', '20m', '1h'])}"}, "enabled": True}
        keys = self.pick([flag, flag, nap, None])
        return {"alarm": {"name": "work", **keys}} if keys else self.shift()

    def window(self):
        """Returns a window that the scenario has not had, so that none finds an old history."""
        while True:
            call = f"{self.pick(FUNCTIONS)}({self.pick(FEEDS * 2 + ['kept'])}, {self.pick(SIZES)})"
            # A short average changes every few seconds, which makes it slow to simulate.
            slow = re.fullmatch(r"average.*, (10m|1h|3h)\)", call)
            if call not in self.calls and (not slow or self.chance(0.3)):
                self.calls.add(call)
                return {"expr": call, "decimals": 1} if "average" in call else {"expr": call}

    def time_of_day(self):
        hour = self.pick([0, 0, 1, 2, 2, 3, 23, 23, self.random.randrange(24)])
        return f"{hour}:{self.pick([0, 0, 15, 30, 59, self.random.randrange(60)]):02}"

    def weekdays(self):
        return [day for day in WEEKDAYS if self.chance(0.7)] or ["sun"]

    def alarm_keys(self, name):
        keys = {"name": name, "at": self.time_of_day()}
        more = {"days": self.weekdays(), "for": self.pick(["10s", "5m"])}
        more["snooze"] = self.pick(["1m", "20m"])
        more["when"] = HIGH
        more["do"] = [{"command": ["rang", name]}, {"set": {"passing": "(passing + 1) % 10"}}]
        keys.update({key: value for key, value in more.items() if self.chance(0.5)})
        keys.update({key: True for key in ("once", "skip") if self.chance(0.2)})
        # Only its command tells when a silent alarm starts to ring.
        if "do" in keys and self.chance(0.4):
            keys["beep"] = "off"
        return keys

    def event(self):
        model = self.model
        if model.pending:
            return [{"wait": "300ms"}]
        if any(alarm.is_busy(model.now) for alarm in model.alarms.values()) and self.chance(0.6):
            events = [self.button] * 4 + [self.restart, self.power_cut]
            return self.pick(events + [self.alarm, self.alarm, self.mode, self.get])()
        if model.error and self.chance(0.4):
            return [{"sync_clock": True}]
        (name,) = self.random.choices(list(self.WEIGHTS), self.WEIGHTS.values())
        return getattr(self, name)()

    def pause(self):
        """Returns a length of time, which often ends near midnight or near an alarm."""
        clock, zone = self.model.clock, self.model.zone
        marks = list(moments(local(clock, zone).date() + timedelta(days=1), 0, zone))
        for alarm in self.model.alarms.values():
            marks += [moment for moment, _ in alarm.due(clock, clock + DAY, zone)]
            marks += [alarm.snoozed_until] if alarm.snoozed_until else []
        near = self.pick([0, 0, 1, SECOND, 5 * SECOND, 20 * SECOND, 3 * MINUTE, 59 * MINUTE])
        aimed = min(marks) - clock + self.pick([-near, near])
        if 0 < aimed < 9 * HOUR and self.chance(0.5):
            return duration(aimed)
        unit = self.pick([50, SECOND, MINUTE, 5 * MINUTE, 11 * MINUTE])
        return duration(unit * self.random.randint(1, 60))

    def time_off(self):
        return self.pick(["61m", "9h", "1d"]) if self.chance(0.12) else self.pause()

    def feed(self):
        shown = str(self.model.config["show"])
        return self.pick([name for name in FEEDS if name in shown] or FEEDS)

    def wait(self):
        return [{"wait": self.pause()}]

    def reading(self):
        return [{"give": {self.feed(): self.random.randint(-9, 99)}}]

    def outage(self):
        name = self.feed()
        fails = name == "polled" and self.chance(0.7)
        return [{"fail": name} if fails else {"give": {name: "unavailable"}}]

    def button(self):
        name = self.pick(["count", "count", "adjust", "up", "top", "top"])
        if self.chance(0.33):
            time = self.pick(["250ms", "750ms", "1s", "2450ms"])
            return [{"hold": self.pick([name, {"button": name, "for": time}])}]
        steps = [{"press": name}]
        while name == "top" and self.chance(0.5):
            steps += [{"wait": self.pick(["100ms", "299ms", "301ms"])}] * self.chance(0.7)
            steps.append({"press": name})
        return steps

    def mode(self):
        return [
            {"give": {"mode": "unavailable" if self.chance(0.2) else self.random.randrange(10)}}
        ]

    def get(self):
        return [GET]

    def burst(self):
        steps = [{"press": "count"}] * self.random.randint(8, 13)
        return steps + [{"wait": self.pick(["1s", "61s"])}] + self.power_cut() * self.chance(0.5)

    def variable(self):
        values = {self.pick(["kept", "passing"]): self.random.randrange(10)}
        return [{"request": {"op": "set", "values": values}}]

    def alarm(self):
        near = local(self.model.clock + self.random.randint(-20, 40) * MINUTE, self.model.zone)
        changes = [{"at": self.time_of_day()}, {"at": f"{near.hour}:{near.minute:02}"}]
        changes += [{"days": self.weekdays()}, {"enabled": self.chance(0.7)}]
        changes += [{key: self.pick([True, False, "toggle"])} for key in ("skip", "skip", "once")]
        present = local(self.model.clock, self.model.zone).strftime("%H:%M")
        changes += [{"at": present}, {"shift": self.pick(["40m", "-40m"]), "carry": False}]
        name = self.pick(list(self.model.alarms))
        keys = self.pick(changes)
        if not self.model.alarms[name].enabled and self.chance(0.7):
            keys["enabled"] = True
        return [{"request": {"op": "alarm", "name": name, **keys}}] + [GET] * self.chance(0.5)

    def reload(self):
        config = copy.deepcopy(self.model.config)
        show = config["show"]
        if self.chance(0.3):
            show["t1"], show["t2"] = show["t2"], show["t1"]
        if self.chance(0.3):
            show["t1"] = self.window()
        if self.chance(0.3):
            config["alarms"][0] = self.alarm_keys("work")
            if self.chance(0.3):
                config["alarms"][0]["at"] = local(self.model.clock, self.model.zone).strftime(
                    "%H:%M"
                )
        return [{"reload": config}]

    def restart(self):
        return [{"restart": self.time_off()}] + [GET] * self.chance(0.5)

    def power_cut(self):
        return [{"power_cut": self.time_off()}] + [GET] * self.chance(0.5)

    def stale_clock(self):
        cut = {"for": self.time_off(), "clock": "stale"}
        if self.chance(0.4):
            cut["behind"] = self.pick(["20s", "17m", "1h", "13h", "1d"])
        return [{"power_cut": cut}]

    def step_clock(self):
        by = self.pick([self.pause(), "2s", "10m", "1h", "5h", "1d"])
        return [{"step_clock": self.pick(["", "-"]) + f"{length(by)}ms"}]
