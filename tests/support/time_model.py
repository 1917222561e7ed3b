"""A model of the service, which is written from the manual and not from the code.

This file has the steps, the windows and the variables. Alarms and buttons have their own files.
All times are in milliseconds. `now` is the true time, and `clock` is what the machine believes.
"""
import re
from collections import Counter, namedtuple
from datetime import datetime
from math import inf
from zoneinfo import ZoneInfo

from time_alarms import Alarms
from time_buttons import Buttons
from time_units import HOUR, MINUTE, SECOND, Unspecified, length, local, moments

# A span is a time for which a reading held. If it is not sure, the service may lack any part of it.
Span = namedtuple("Span", "start end value sure")
# A field may show a number in one of the ranges, and it may show dashes if `dashes` is true.
Allowed = namedtuple("Allowed", "ranges dashes")


def exactly(values, dashes=False):
    return Allowed([(value, value) for value in sorted(set(values))], dashes)


def lowest_mean(spans):
    """Returns the lowest average that the sure spans give with any choice of the others."""
    weight = sum(span.end - span.start for span in spans if span.sure)
    total = sum((span.end - span.start) * span.value for span in spans if span.sure)
    if not weight:
        return min(span.value for span in spans)
    for span in sorted((span for span in spans if not span.sure), key=lambda span: span.value):
        if span.value < total / weight:
            weight += span.end - span.start
            total += (span.end - span.start) * span.value
    return total / weight


def split(spans, start, end):
    """Returns the spans that reach `start`. What they have before `end` is no longer sure."""
    parts = []
    for span in spans:
        if span.end >= start and span.start <= end:
            parts.append(Span(max(span.start, start), min(span.end, end), span.value, False))
        if span.end > end:
            parts.append(span._replace(start=max(span.start, end)))
    return parts


def average(spans, sure_until):
    """Returns the range of the average, which may lack what came after `sure_until`."""
    parts = [s._replace(end=min(s.end, sure_until)) for s in spans if s.start < sure_until]
    parts += split(spans, sure_until, inf)
    negated = [part._replace(value=-part.value) for part in parts]
    return Allowed([(lowest_mean(parts), -lowest_mean(negated))], False)


def extreme(spans, pick):
    sure = pick(span.value for span in spans if span.sure)
    return exactly(pick(sure, span.value) for span in spans)


def change_from_first(spans):
    count = [span.sure for span in spans].index(True) + 1
    return exactly(spans[-1].value - span.value for span in spans[:count])


def change_since(spans, start, end):
    """Returns the change since some moment from `start` to `end`, which is none in a gap."""
    covered = start
    for span in spans:
        if span.sure and span.start <= covered:
            covered = max(covered, span.end)
    then = [span.value for span in spans if span.start <= end and span.end >= start]
    return exactly((spans[-1].value - value for value in then), dashes=covered <= end)


class Source:
    """A source has its reading, the readings of this run, and those that earlier runs saved."""

    def __init__(self, keys):
        self.keys = keys
        self.every = length(keys["every"]) if "file" in keys else None
        self.stale = length(keys["stale"]) if "stale" in keys else inf
        if self.every and "stale" not in keys:
            self.stale = 3 * self.every + 5 * SECOND
        self.answer = None  # A polled feed gives this at each read.
        self.values = set()  # There are several if a power cut may have lost a change.
        self.since = self.sure_until = self.until = self.unknown_until = -inf
        self.spans, self.saved, self.changes = [], [], []

    def held(self, now):
        """Returns the spans of the latest reading."""
        if len(self.values) != 1:
            return []
        (value,) = self.values
        spans = [Span(self.since, min(now, self.sure_until), value, True)]
        if self.sure_until < min(now, self.until):
            spans.append(Span(self.sure_until, min(now, self.until), value, False))
        return spans

    def read(self, now, values):
        if len(self.values) > 1:
            self.unknown_until = now
        self.spans += self.held(now)
        self.values, self.since = set(values), now
        self.sure_until = self.until = inf if self.every else now + self.stale

    def fail(self, now):
        """The last good read was up to one interval ago, and it stays until it is stale."""
        if self.until == inf:
            self.sure_until = max(self.since, now - self.every) + self.stale
            self.until = now + self.stale
        self.answer = None

    def note_change(self, now):
        """Returns whether the change is written at once. Ten quiet minutes end a row of changes."""
        if self.changes and now - self.changes[-1][0] > 10 * MINUTE:
            self.changes = []
        self.changes.append((now, self.values))
        return len(self.changes) <= 10

    def stop(self, now, written, clean):
        """Returns the values with which the next run may start."""
        values = set(self.values)
        if not clean:
            values.update(*(old for at, old in self.changes[10:] if at >= now - MINUTE))
        self.read(now, [])
        for span in self.spans:
            if clean or span.start < written:
                self.saved.append(span._replace(end=min(span.end, written)))
            if not clean and span.end >= written:
                self.saved.append(Span(max(span.start, written), span.end, span.value, False))
        self.spans, self.changes = [], []
        if self.keys.get("remember"):
            return values
        return {self.keys.get("initial", self.answer)} - {None}


class Model(Alarms, Buttons):
    """The model takes a scenario's steps, and says what the glass may show and what must ring.

    `heard` has the elapsed time and the text of each beep and command that the product gave in a
    step. The model looks at it only where the manual allows a choice.
    """

    def __init__(self, scenario, heard=()):
        self.zone = ZoneInfo(scenario["timezone"])
        start = datetime.fromisoformat(scenario["start"]).replace(tzinfo=self.zone)
        self.start = self.now = self.booted = int(start.timestamp()) * SECOND
        self.written = self.now  # The state file is known to have been written at this time.
        self.time_off = 0  # The service was off for this long before it last started.
        self.error = 0  # The clock is ahead of the true time by this much.
        self.last_wrong = -inf  # The clock was last wrong at this time.
        self.latest_clock = self.now
        self.misdated_until = -inf  # The history before this time was saved by a wrong clock.
        self.born = {}  # This has the time at which each window came into the configuration.
        self.alarms, self.ringing, self.sounding = {}, set(), None
        self.heard, self.beeps, self.runs = heard, set(), Counter()
        self.counts = Counter()  # This says how often each rule of the manual has applied.
        self.pending = None  # This is a push that a second press may still follow.
        self.sources = {name: Source(keys) for name, keys in scenario["config"]["sources"].items()}
        for source in self.sources.values():
            source.read(self.now, {source.keys.get("initial")} - {None})
        self.do_reload(scenario["config"])
        self.born = dict.fromkeys(self.born, -inf)  # Only a reload starts a window late.
        # At the very first start, an alarm of the last hour may ring late, but need not.
        for alarm in self.alarms.values():
            alarm.set_at -= HOUR
        self.catch_up(self.clock)
        self.sound()

    @property
    def clock(self):
        return self.now + self.error

    def apply(self, step, heard=()):
        """Takes a step, after which `beeps` and `runs` have what must have been heard in it."""
        self.heard, self.beeps, self.runs = heard, set(), Counter()
        ((kind, argument),) = step.items()
        if self.pending and kind != "wait" and step != {"press": self.pending.button}:
            raise Unspecified("something else happens while a button waits for a second press")
        getattr(self, "do_" + kind)(argument)
        self.sound()

    def do_wait(self, text):
        self.wait_until(self.now + length(text))

    def wait_until(self, end):
        while self.pending and self.pending.until <= end:
            self.pass_time_in_push(self.pending.until)
            self.give_up_on_double()
        if self.pending:
            self.pass_time_in_push(end)
        else:
            self.pass_time(end)

    def do_give(self, payloads):
        for name, payload in payloads.items():
            source = self.sources[name]
            values = set() if payload == "unavailable" else {payload}
            if source.every:
                source.answer = min(values, default=None)
            self.change(source, values)

    def do_fail(self, name):
        self.sources[name].fail(self.now)

    def do_request(self, request):
        if request["op"] == "set":
            self.do_give(request["values"])
        elif request["op"] == "alarm":
            self.change_alarm(request)

    def do_reload(self, config):
        self.config = config
        self.load_alarms(config["alarms"])
        calls = [keys["expr"] for keys in config["show"].values()]
        self.born = {call: self.born.get(call, self.now) for call in calls}

    def do_restart(self, text):
        self.reboot(length(text), self.error, clean=True)

    def do_power_cut(self, cut):
        if isinstance(cut, str):
            self.reboot(length(cut), self.error, clean=False)
        else:
            off = length(cut["for"])
            self.reboot(off, self.error - off - length(cut.get("behind", "0s")), clean=False)

    def do_sync_clock(self, _):
        self.step_clock(-self.error)

    def do_step_clock(self, text):
        self.step_clock(length(text))

    def step_clock(self, by):
        if not by:
            return
        for alarm in self.alarms.values():
            # A snooze that began by the true time ends by it, once a stale clock has been set.
            is_set_right = self.error + by == alarm.snooze_error == 0
            if self.now < alarm.rings_until or alarm.is_busy(self.now) and not is_set_right:
                raise Unspecified("the clock steps during a ring or a snooze")
        self.error += by
        self.last_wrong = self.now
        self.catch_up(self.clock - by)

    def reboot(self, off, error, clean):
        before = self.clock
        written = self.now if clean else max(self.written, self.now - HOUR)
        values = {name: s.stop(self.now, written, clean) for name, s in self.sources.items()}
        if self.error or not clean and self.last_wrong >= written:
            self.misdated_until = self.now + off
        self.now += off
        self.error, self.time_off, self.booted, self.written = error, off, self.now, self.now
        if error:
            self.last_wrong = self.now
        for name, source in self.sources.items():
            source.read(self.now, values[name])
        for alarm in self.alarms.values():
            if self.now - off < alarm.rings_until:
                self.finish(alarm)
        self.catch_up(before)

    def change(self, source, values):
        if source.keys.get("remember") and source.note_change(self.now):
            if values != source.values and not values & source.values:
                self.written = self.now
        source.read(self.now, values)

    def evaluate(self, expression):
        """Returns the value of one of the few forms of expression that the scenarios have."""
        name, operator, operand = expression.split()
        if name == "now":
            return local(self.clock + length(operand), self.zone).strftime("%H:%M")
        values = self.sources[name].values
        if len(values) > 1:
            raise Unspecified("a power cut may have lost the value that decides")
        for value in values:
            return value > int(operand) if operator == ">" else f"{value * length(operand)}ms"

    def shown(self):
        """Returns the keys of each field. The second page interrupts the first."""
        fields = dict(self.config["show"])
        for page in self.config.get("pages", []):
            if "when" not in page or self.evaluate(page["when"]):
                fields.update(page["show"])
        return fields

    def allowed(self, expression):
        """Returns what a variable or a window may show, or None if the manual leaves it open."""
        if expression in self.sources:
            return exactly(self.sources[expression].values)
        if expression.startswith("alarms."):
            return self.allowed_of_alarm(*re.match(r"alarms\.(\w+)\.(\w+)", expression).groups())
        function, name, size = re.fullmatch(r"(\w+)\((\w+), (\w+)\)", expression).groups()
        source = self.sources[name]
        if not source.values or self.now >= source.until:
            return exactly([], dashes=True)
        start, blur = self.window_start(size)
        if len(source.values) > 1 or start - blur <= self.unknown_until(source):
            return None
        saved = source.saved if start - blur <= self.booted else []
        spans = [s._replace(start=s.start - self.error, end=s.end - self.error) for s in saved]
        spans += source.spans + source.held(self.now)
        born = self.born[expression]
        if born >= self.start:
            if saved and self.error and born < self.booted:
                return None
            spans = split(spans, born, born)
        (value,) = source.values
        latest = Span(self.now, self.now, value, True)
        recent = split(spans, start - blur, start + blur) + [latest]
        if function == "average":
            # An average is not worked out at every moment, so it may still be yesterday's.
            if self.now - start < SECOND:
                return None
            lag = max(SECOND, (self.now - recent[0].start) // 720)
            spans = split(spans, start - blur - (0 if size == "today" else lag), start + blur)
            allowed = average(spans + [latest], max(self.now - lag, source.since))
        elif function != "change":
            allowed = extreme(recent, {"lowest": min, "highest": max}[function])
        elif size == "today":
            allowed = change_from_first(recent)
        else:
            allowed = change_since(spans + [latest], start - blur, start + blur)
        return allowed._replace(dashes=allowed.dashes or self.now >= source.sure_until)

    def allowed_of_alarm(self, name, key):
        """The glass has a flag as 0 or 1, and a moment as its day and its hour."""
        values = self.state(self.alarms[name])[key]
        if key != "next":
            return exactly(values)
        times = [local(value, self.zone) for value in values if value]
        return exactly((time.day * 100 + time.hour for time in times), dashes=None in values)

    def unknown_until(self, source):
        """Returns the time up to which the model cannot tell what a source's history has."""
        if source.unknown_until >= self.booted:
            return source.unknown_until
        # Saved history is dated by the clock, but it cannot be newer than the start of this run.
        if -self.error > self.time_off:
            return self.booted
        return min(self.booted, max(self.misdated_until, source.unknown_until) - min(self.error, 0))

    def window_start(self, size):
        """Returns the true time at which a window starts, and how far that is blurred."""
        if size != "today":
            return self.now - length(size), length(size) // 720
        midnight = moments(local(self.clock, self.zone).date(), 0, self.zone)[0] - self.error
        # Midnight is exact, unless a wrong clock hid it from the service when it merged readings.
        return midnight, 25 * HOUR // 720 if self.last_wrong >= midnight - 2 * MINUTE else 0
