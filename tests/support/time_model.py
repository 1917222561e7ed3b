"""A model of windows, variables and alarms, which is written from the manual and not from the code.

All times are in milliseconds. `now` is the true time, and `clock` is what the machine believes.
"""
import functools
import re
from collections import Counter, namedtuple
from datetime import datetime, timedelta
from math import inf
from zoneinfo import ZoneInfo

SECOND, MINUTE, HOUR, DAY = 1000, 60_000, 3_600_000, 86_400_000
UNITS = {"d": DAY, "h": HOUR, "m": MINUTE, "s": SECOND, "ms": 1}
WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
HOLD = 700

# A span is a time for which a reading held. If it is not sure, the service may lack any part of it.
Span = namedtuple("Span", "start end value sure")
# A field may show a number in one of the ranges, and it may show dashes if `dashes` is true.
Allowed = namedtuple("Allowed", "ranges dashes")


class Unspecified(Exception):
    """The manual does not say what this step does. It has not been taken."""


@functools.cache
def length(text):
    total = sum(int(count) * UNITS[unit] for count, unit in re.findall(r"(\d+)(ms|[dhms])", text))
    return -total if text.startswith("-") else total


def local(moment, zone):
    return datetime.fromtimestamp(moment // SECOND, zone)


@functools.cache
def moments(day, minute, zone):
    """Returns when a minute of a day begins. If it is skipped, the jump past it counts."""
    wall = datetime(day.year, day.month, day.day) + timedelta(minutes=minute)
    while True:
        both = {int(wall.replace(tzinfo=zone, fold=fold).timestamp()) * SECOND for fold in (0, 1)}
        if local(min(both), zone).replace(tzinfo=None) == wall:
            return tuple(sorted(both))
        wall += timedelta(minutes=1)


def minute_of(text):
    hour, minute = text.split(":")
    return int(hour) * 60 + int(minute)


def setting(keys):
    """Returns those of an alarm's keys that a client can change."""
    return minute_of(keys["at"]), keys.get("days", WEEKDAYS), keys.get("enabled", True)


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


class Alarm:
    def __init__(self, keys, clock):
        self.keys, self.name = keys, keys["name"]
        self.minute, self.days, self.enabled = setting(keys)
        self.set_at = clock
        self.rung = set()  # This has the day and the minute of each ring.
        self.done = None  # This is the last of them, unless the clock was ahead at the time.
        self.rings_until = -inf
        self.snoozed_until = None  # This is a time on the machine's clock.
        self.snooze_error = 0  # The clock was wrong by this much when the snooze began.

    def due(self, after, until, zone):
        """Yields the moments in that stretch of the clock at which it is set, with their days."""
        day = local(after - HOUR, zone).date()
        while self.enabled and day <= local(until, zone).date():
            if WEEKDAYS[day.weekday()] in self.days:
                yield from ((m, day) for m in moments(day, self.minute, zone) if after < m <= until)
            day += timedelta(days=1)

    def is_busy(self, now):
        return now < self.rings_until or self.snoozed_until is not None

    def stop(self):
        self.rings_until, self.snoozed_until = -inf, None


class Model:
    """The model takes a scenario's steps, and says what the glass may show and what must ring.

    `heard` has the elapsed time and the alarm of each beep that the product gave in a step. The
    model looks at it only where the manual allows a choice.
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
        self.heard, self.beeps, self.rings = heard, set(), Counter()
        self.sources = {name: Source(keys) for name, keys in scenario["config"]["sources"].items()}
        for source in self.sources.values():
            source.read(self.now, {source.keys.get("initial")} - {None})
        self.do_reload(scenario["config"])
        # At the very first start, an alarm of the last hour may ring late, but need not.
        for alarm in self.alarms.values():
            alarm.set_at -= HOUR
        self.catch_up(self.clock)
        self.sound()

    @property
    def clock(self):
        return self.now + self.error

    def apply(self, step, heard=()):
        """Takes a step, after which `beeps` has what must have been heard in it."""
        self.heard, self.beeps = heard, set()
        ((kind, argument),) = step.items()
        getattr(self, "do_" + kind)(argument)
        self.sound()

    def do_wait(self, text):
        end = self.now + length(text)
        while True:
            events = [(end + self.error, 2, "", None)]
            for name, alarm in self.alarms.items():
                due = alarm.due(self.clock, end + self.error, self.zone)
                events += [(moment, 0, name, day) for moment, day in due]
                if alarm.snoozed_until is not None:
                    events.append((alarm.snoozed_until, 1, name, None))
                if self.now < alarm.rings_until:
                    events.append((alarm.rings_until + self.error, 2, "", None))
            first = min(events)[0]
            self.now = first - self.error
            if self.error:
                self.last_wrong = self.now
            for moment, _, name, day in events:
                if moment == first and day:
                    self.come_due(self.alarms[name], moment, day, True)
                elif moment == first and name:
                    self.ring(self.alarms[name], True)
            self.latest_clock = max(self.latest_clock, self.clock)
            self.sound()
            if self.now == end:
                return

    def do_give(self, payloads):
        for name, payload in payloads.items():
            source = self.sources[name]
            values = set() if payload == "unavailable" else {payload}
            if source.every:
                source.answer = min(values, default=None)
            self.change(source, values)

    def do_fail(self, name):
        self.sources[name].fail(self.now)

    def do_press(self, button):
        ringing = [alarm for alarm in self.alarms.values() if self.now < alarm.rings_until]
        for alarm in ringing:
            alarm.stop()
            alarm.snoozed_until = self.clock + length(alarm.keys.get("snooze", "9m"))
            alarm.snooze_error = self.error
        if not ringing:
            self.act(self.config["buttons"][button]["press"])

    def do_hold(self, button):
        if any(self.now < alarm.rings_until <= self.now + HOLD for alarm in self.alarms.values()):
            raise Unspecified("a ring ends during a hold")
        self.do_wait(f"{HOLD}ms")
        busy = [alarm for alarm in self.alarms.values() if alarm.is_busy(self.now)]
        for alarm in busy:
            alarm.stop()
        if not busy:
            self.act(self.config["buttons"][button]["hold"])

    def do_request(self, request):
        if request["op"] == "set":
            self.do_give(request["values"])
        else:
            self.change_alarm(request)

    def do_reload(self, config):
        edited = [alarm for alarm in self.alarms.values() if alarm.keys not in config["alarms"]]
        if any(alarm.is_busy(self.now) for alarm in edited):
            raise Unspecified("an alarm is edited while it rings or is snoozed")
        self.config = config
        for keys in config["alarms"]:
            old = self.alarms.get(keys["name"])
            if old and setting(old.keys) == setting(keys):
                old.keys = keys
            else:
                self.alarms[keys["name"]] = new = Alarm(keys, self.clock)
                if old:
                    self.offer_this_minute(new)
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
            alarm.rings_until = -inf
        self.catch_up(before)

    def act(self, action):
        if "alarm" in action:
            return self.change_alarm(action["alarm"])
        for name, expression in action["set"].items():
            source = self.sources[name]
            rise, limit = map(int, re.fullmatch(r"\(\w+ \+ (\d+)\) % (\d+)", expression).groups())
            self.change(source, {(value + rise) % limit for value in source.values})

    def change(self, source, values):
        if source.keys.get("remember") and source.note_change(self.now):
            if not values & source.values:
                self.written = self.now
        source.read(self.now, values)

    def change_alarm(self, keys):
        alarm = self.alarms[keys["name"]]
        if alarm.is_busy(self.now) and keys.get("enabled") is not False:
            raise Unspecified("an alarm is changed while it rings or is snoozed")
        alarm.stop()
        before = alarm.minute, alarm.days, alarm.enabled
        if "at" in keys:
            alarm.minute = minute_of(keys["at"])
        alarm.minute = (alarm.minute + length(keys.get("shift", "0m")) // MINUTE) % 1440
        alarm.days = keys.get("days", alarm.days)
        enabled = keys.get("enabled", alarm.enabled)
        alarm.enabled = not alarm.enabled if enabled == "toggle" else enabled
        if before != (alarm.minute, alarm.days, alarm.enabled):
            alarm.set_at, self.written = self.clock, self.now
            self.offer_this_minute(alarm)

    def offer_this_minute(self, alarm):
        """An alarm that is set to the present minute may ring at once."""
        for moment, day in alarm.due(self.clock - MINUTE, self.clock, self.zone):
            self.come_due(alarm, moment, day, False)

    def catch_up(self, before):
        """Rings what the clock has jumped past by up to an hour, coming from `before`."""
        for alarm in self.alarms.values():
            for moment, day in alarm.due(self.clock - HOUR - MINUTE, self.clock, self.zone):
                if moment > min(before, alarm.set_at - MINUTE, self.clock - MINUTE):
                    # If summer time repeats the minute, the hour may count from the first pass.
                    late = self.clock - moments(day, alarm.minute, self.zone)[0]
                    missed = moment > max(before, alarm.set_at) and late <= HOUR
                    self.come_due(alarm, moment, day, missed)
            if alarm.snoozed_until is not None and alarm.snoozed_until <= self.clock:
                late, alarm.snoozed_until = self.clock - alarm.snoozed_until, None
                if late < HOUR + MINUTE:
                    self.ring(alarm, late <= HOUR)
        self.latest_clock = max(self.latest_clock, self.clock)

    def come_due(self, alarm, moment, day, required):
        """An alarm rings once on each day. The manual does not say how a wrong day counts."""
        turn = day, alarm.minute
        if turn in alarm.rung or self.error and moment <= self.latest_clock:
            required = False
        if turn != alarm.done and self.ring(alarm, required):
            alarm.rung.add(turn)
            alarm.done = turn if self.error <= 0 else None

    def ring(self, alarm, required):
        if not required and (self.now - self.start, alarm.name) not in self.heard:
            return False
        self.rings["rings" if required else "rings left open"] += 1
        alarm.snoozed_until = None
        alarm.rings_until = self.now + length(alarm.keys.get("for", "30s"))
        return True

    def sound(self):
        """Alarms share the buzzer. While any of them rings, one of those must have it."""
        elapsed, before = self.now - self.start, self.ringing
        ends = {(name, alarm.rings_until) for name, alarm in self.alarms.items()}
        self.ringing = {(name, end) for name, end in ends if self.now < end}
        if self.ringing != before:
            takers = [ring for ring in sorted(self.ringing) if (elapsed, ring[0]) in self.heard]
            if not takers and self.sounding not in self.ringing:
                takers = sorted(self.ringing)[:1]
            self.beeps.update((elapsed, name) for name, _ in takers)
            self.sounding = takers[-1] if takers else self.sounding

    def allowed(self, expression):
        """Returns what a variable or a window may show, or None if the manual leaves it open."""
        if expression in self.sources:
            return exactly(self.sources[expression].values)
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
        if born > self.start:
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
