"""The buttons and actions of the model in time_model.py, as docs/reference/controls.md has them."""
import re
from collections import namedtuple

from time_units import Unspecified, length

HOLD, DOUBLE = 700, 300

# A button with `double` waits until then for a second press.
# If an alarm took the first press, the button is mute.
Pending = namedtuple("Pending", "button until mute")


def push_of(hold):
    """Returns the button of a `hold` step, and how long it is held."""
    return (hold, HOLD) if isinstance(hold, str) else (hold["button"], length(hold["for"]))


def repeats(time):
    """Returns how long after the contact closed each repeat comes."""
    return [at for at in [*range(500, 2000, 200), *range(2100, time, 100)] if at <= time]


class Buttons:
    """This part of the model turns pushes into events, and runs their actions."""

    def do_press(self, button):
        if not self.pending:
            return self.push(button, 0)
        mute, self.pending = self.pending.mute, None
        if mute:
            self.counts["second presses dropped"] += 1
        else:
            self.fire(button, "double", "release")

    def do_hold(self, hold):
        self.push(*push_of(hold))

    def push(self, button, time):
        keys, closed = self.config["buttons"][button], self.now
        ringing = [alarm for alarm in self.alarms.values() if self.now < alarm.rings_until]
        busy = [alarm for alarm in self.alarms.values() if alarm.is_busy(self.now)]
        taken = bool(busy if time >= HOLD else ringing)
        if busy and 0 < time < HOLD:
            raise Unspecified("a snooze may count from either end of a short push")
        if time and any(map(self.is_before_snooze, busy)):
            raise Unspecified("a button is held while the clock is before the start of a snooze")
        if taken and time:
            self.pass_time_in_push(closed + HOLD)
            self.counts["holds that stop an alarm"] += 1
            for alarm in busy:
                self.finish(alarm)
            self.sound()
        elif taken:
            self.counts["presses that snooze"] += 1
            for alarm in ringing:
                alarm.stop()
                alarm.snoozed_until = self.clock + length(alarm.keys.get("snooze", "9m"))
                alarm.snooze_error = self.error
        elif "hold" in keys and time >= HOLD:
            self.pass_time_in_push(closed + HOLD)
            self.fire(button, "hold")
        elif "double" in keys:
            if time >= HOLD:
                raise Unspecified("a long push may or may not be half of a double press")
            self.pending = Pending(button, closed + time + DOUBLE, False)
        else:
            if "hold" in keys:
                self.pass_time_in_push(closed + time)
            self.fire(button, "press")
            for at in repeats(time) if keys.get("repeat") else []:
                self.pass_time_in_push(closed + at)
                self.counts["repeats"] += 1
                self.act(keys["press"])
        self.pass_time_in_push(closed + time)
        if taken and "double" in keys:
            self.pending = Pending(button, self.now + DOUBLE, True)
        elif not taken and not self.pending:
            self.fire(button, "release")

    def pass_time_in_push(self, end):
        def phases():
            return [(alarm.rings_until, alarm.snoozed_until) for alarm in self.alarms.values()]

        before = phases()
        self.pass_time(end)
        if phases() != before:
            raise Unspecified("a ring or a snooze begins or ends in the middle of a push")

    def give_up_on_double(self):
        pending, self.pending = self.pending, None
        if not pending.mute:
            self.fire(pending.button, "press", "release")

    def fire(self, button, *events):
        for event in events:
            if event in self.config["buttons"][button]:
                self.counts[f"`{event}` events"] += 1
                self.act(self.config["buttons"][button][event])

    def act(self, action):
        if isinstance(action, list):
            for each in action:
                self.act(each)
        elif "if" in action:
            branch = {True: "then", False: "else", None: "neither"}[self.evaluate(action["if"])]
            self.counts[f"decisions for {branch}"] += 1
            self.act(action.get(branch, []))
        elif "command" in action:
            self.runs[self.now - self.start, " ".join(["run", *action["command"]])] += 1
        elif "alarm" in action:
            self.act_on_alarm(action["alarm"])
        else:
            for name, expression in action["set"].items():
                source = self.sources[name]
                numbers = re.fullmatch(r"\(\w+ \+ (\d+)\) % (\d+)", expression).groups()
                rise, limit = map(int, numbers)
                self.change(source, {(value + rise) % limit for value in source.values})

    def act_on_alarm(self, keys):
        computed = {k: self.evaluate(v["expr"]) for k, v in keys.items() if isinstance(v, dict)}
        if None in computed.values():
            self.counts["arguments that were none"] += 1
        else:
            self.counts["arguments worked out"] += len(computed)
            self.change_alarm({**keys, **computed})
