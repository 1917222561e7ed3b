"""The alarms of the model in time_model.py, as docs/reference/alarms.md has them."""
from datetime import timedelta
from math import inf

from time_units import DAY, HOUR, MINUTE, WEEKDAYS, Unspecified, length, local, minute_of, moments


def setting(keys):
    """Returns those of an alarm's keys that a client can change."""
    flags = keys.get("enabled", True), keys.get("once", False), keys.get("skip", False)
    return minute_of(keys["at"]), keys.get("days", WEEKDAYS), *flags


def switched(flag, value):
    return not flag if value == "toggle" else flag if value is None else value


class Alarm:
    def __init__(self, keys, clock):
        self.keys, self.name = keys, keys["name"]
        self.minute, self.days, self.enabled, self.once, _ = setting(keys)
        self.skip = None  # This has the moment and the day of the ring that is left out.
        self.set_at = clock
        self.rung = set()  # This has the day and the minute of each turn that it has had.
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


class Alarms:
    """This part of the model lets time pass, and says which alarms ring in it."""

    def pass_time(self, end):
        while True:
            events = [(end + self.error, 3, "", None)]
            for name, alarm in self.alarms.items():
                due = alarm.due(self.clock, end + self.error, self.zone)
                events += [(moment, 1, name, day) for moment, day in due]
                if alarm.snoozed_until is not None:
                    events.append((alarm.snoozed_until, 2, name, None))
                if self.now < alarm.rings_until:
                    events.append((alarm.rings_until + self.error, 0, name, None))
            first = min(events)[0]
            self.now = first - self.error
            if self.error:
                self.last_wrong = self.now
            for moment, kind, name, day in sorted(events):
                alarm = self.alarms.get(name)
                if moment == first and kind == 0:
                    self.finish(alarm)
                elif moment == first and kind == 1 and alarm.enabled:
                    self.come_due(alarm, moment, day, True)
                elif moment == first and kind == 2 and alarm.snoozed_until is not None:
                    self.end_snooze(alarm, 0)
            self.latest_clock = max(self.latest_clock, self.clock)
            self.sound()
            if self.now == end:
                return

    def load_alarms(self, alarms):
        for keys in alarms:
            old = self.alarms.get(keys["name"])
            if old and setting(old.keys) == setting(keys):
                if old.keys != keys and self.now < old.rings_until:
                    raise Unspecified("the way in which an alarm rings is edited while it rings")
                old.keys = keys
                continue
            self.alarms[keys["name"]] = new = Alarm(keys, self.clock)
            if old and old.is_busy(self.now) and old.minute == new.minute:
                raise Unspecified("an edit discards the changes of an alarm that is under way")
            if old:
                self.count_present_minute(new)
            if keys.get("skip"):
                self.skip_next(new)

    def change_alarm(self, keys):
        alarm = self.alarms[keys["name"]]
        minute = minute_of(keys["at"]) if "at" in keys else alarm.minute
        shifted = (minute + length(keys.get("shift", "0m")) // MINUTE) % 1440
        minute = shifted if keys.get("carry", True) else minute // 60 * 60 + shifted % 60
        self.counts["carries dropped"] += minute != shifted
        enabled = switched(alarm.enabled, keys.get("enabled"))
        skips = switched(bool(alarm.skip), keys.get("skip")) and enabled
        before = alarm.minute, alarm.days, alarm.enabled, alarm.once, bool(alarm.skip)
        after = (
            minute,
            keys.get("days", alarm.days),
            enabled,
            switched(alarm.once, keys.get("once")),
        )
        if alarm.is_busy(self.now):
            ends = minute != alarm.minute or not enabled
            self.counts["changes that end a ring" if ends else "changes that leave a ring"] += 1
            if ends:
                alarm.stop()
        alarm.minute, alarm.days, alarm.enabled, alarm.once = after
        if before[:3] != after[:3]:
            alarm.set_at = self.clock
            self.count_present_minute(alarm)
            self.counts["skips moved"] += bool(skips and alarm.skip)
        alarm.skip = None
        if skips:
            self.skip_next(alarm)
        if before != (*after, skips):
            self.written = self.now

    def count_present_minute(self, alarm):
        for _, day in alarm.due(self.clock - MINUTE, self.clock, self.zone):
            self.counts["changes to the present minute"] += 1
            # If summer time repeats the minute, its second pass may count as that same minute.
            if len(moments(day, alarm.minute, self.zone)) > 1:
                alarm.rung.add((day, alarm.minute))

    def coming(self, alarm):
        """Yields the moment and the day of each coming turn, and whether it surely counts."""
        for moment, day in alarm.due(self.clock, self.clock + 30 * DAY, self.zone):
            if (day, alarm.minute) != alarm.done:
                yield moment, day, not self.is_in_doubt(alarm, moment, day)

    def is_in_doubt(self, alarm, moment, day):
        """An alarm rings once on each day. The manual does not say how a wrong day counts."""
        return (day, alarm.minute) in alarm.rung or self.error and moment <= self.latest_clock

    def skip_next(self, alarm):
        moment, day, sure = next(self.coming(alarm))
        if not sure:
            raise Unspecified("a wrong clock leaves open which ring is the next")
        alarm.skip = moment, day

    def next_rings(self, alarm, snooze):
        """Returns the moments that `next` may be."""
        found = []
        if alarm.once and self.now < alarm.rings_until:
            return [None]
        for moment, day, sure in self.coming(alarm):
            if not alarm.skip or day != alarm.skip[1]:
                found.append(min(moment, snooze or inf))
                if sure:
                    return found
        return [None]

    def state(self, alarm):
        """Returns the values that each of an alarm's keys may have in an expression."""
        state = dict(enabled=alarm.enabled, once=alarm.once, skipped=bool(alarm.skip))
        state.update(ringing=self.now < alarm.rings_until, snoozed=bool(alarm.snoozed_until))
        state.update(at=f"{alarm.minute // 60}:{alarm.minute % 60:02}")
        state = {key: [value] for key, value in state.items()}
        state["next"] = self.next_rings(alarm, alarm.snoozed_until)
        if self.is_before_snooze(alarm):
            state["snoozed"] += [False]
            state["next"] += self.next_rings(alarm, None)
        return state

    def is_before_snooze(self, alarm):
        """The manual does not say whether a snooze counts while a stale clock is before it."""
        began = (alarm.snoozed_until or -inf) - length(alarm.keys.get("snooze", "9m"))
        return self.error < alarm.snooze_error and self.clock < began

    def catch_up(self, before):
        """Rings what the clock has jumped past by up to an hour, coming from `before`."""
        for alarm in self.alarms.values():
            # A snooze that was lost ended before any later ring came due.
            if self.clock - (alarm.snoozed_until or inf) >= HOUR + MINUTE:
                self.finish(alarm)
            if alarm.skip and alarm.skip[0] <= self.clock:
                self.counts["skips jumped past"] += 1
                self.have_turn(alarm, alarm.skip[1])
                skipped, alarm.skip = alarm.skip[1], None
            elif alarm.skip and next(self.coming(alarm))[:2] != alarm.skip:
                raise Unspecified("the clock goes back past a ring while a later one is skipped")
            else:
                skipped = None
            for moment, day in alarm.due(self.clock - HOUR - MINUTE, self.clock, self.zone):
                # An alarm that was changed in or after its minute has not missed that minute.
                if day == skipped or moment <= alarm.set_at <= before <= self.clock:
                    continue
                if moment > min(before, alarm.set_at - MINUTE, self.clock - MINUTE):
                    # If summer time repeats the minute, the hour may count from the first pass.
                    late = self.clock - moments(day, alarm.minute, self.zone)[0]
                    missed = moment > max(before, alarm.set_at) and late <= HOUR
                    self.come_due(alarm, moment, day, missed)
            if alarm.snoozed_until is not None and alarm.snoozed_until <= self.clock:
                self.end_snooze(alarm, self.clock - alarm.snoozed_until)
        self.latest_clock = max(self.latest_clock, self.clock)

    def have_turn(self, alarm, day):
        alarm.rung.add((day, alarm.minute))
        alarm.done = (day, alarm.minute) if self.error <= 0 else None

    def come_due(self, alarm, moment, day, required):
        required = required and not self.is_in_doubt(alarm, moment, day)
        if (day, alarm.minute) == alarm.done:
            return
        if alarm.skip == (moment, day):
            self.counts["rings skipped"] += 1
            alarm.skip = None
            self.have_turn(alarm, day)
        elif self.ring(alarm, required) or required:
            self.have_turn(alarm, day)
        elif self.condition(alarm) is False:
            # Nothing shows whether a silent turn has counted.
            alarm.rung.add((day, alarm.minute))

    def end_snooze(self, alarm, late):
        alarm.snoozed_until = None
        if late >= HOUR + MINUTE or not self.ring(alarm, late <= HOUR):
            self.finish(alarm)

    def finish(self, alarm):
        """A ring and its snoozes are over."""
        alarm.stop()
        if alarm.once:
            self.counts["alarms that turned themselves off"] += 1
            alarm.enabled, alarm.skip = False, None

    def condition(self, alarm):
        return self.evaluate(alarm.keys["when"]) if "when" in alarm.keys else True

    def ring(self, alarm, required):
        if self.condition(alarm) is False:
            self.counts["rings that `when` held back"] += required
            return False
        signs = [f"the alarm {alarm.name}", f"run rang {alarm.name}"]
        if not required and not any((self.now - self.start, s) in self.heard for s in signs):
            return False
        self.counts["rings" if required else "rings left open"] += 1
        self.counts["rings whose `when` was none"] += self.condition(alarm) is None
        self.counts["rings with `do`"] += "do" in alarm.keys
        self.counts["rings with `beep: off`"] += "beep" in alarm.keys
        alarm.snoozed_until = None
        alarm.rings_until = self.now + length(alarm.keys.get("for", "30s"))
        self.act(alarm.keys.get("do", []))
        return True

    def sound(self):
        """Alarms share the buzzer. While any of them rings aloud, one of those must have it."""
        elapsed, before = self.now - self.start, self.ringing
        loud = [alarm for alarm in self.alarms.values() if "beep" not in alarm.keys]
        ends = {(f"the alarm {alarm.name}", alarm.rings_until) for alarm in loud}
        self.ringing = {(name, end) for name, end in ends if self.now < end}
        if self.ringing != before:
            takers = [ring for ring in sorted(self.ringing) if (elapsed, ring[0]) in self.heard]
            if not takers and self.sounding not in self.ringing:
                takers = sorted(self.ringing)[:1]
            self.beeps.update((elapsed, name) for name, _ in takers)
            self.sounding = takers[-1] if takers else self.sounding
