"""Searches random days for one on which the service and a model of its manual disagree.

SEARCH_DAYS says how many days to simulate, and SEARCH_SEED chooses other days.
"""
import copy
import itertools
import json
import os
import re
from collections import Counter, namedtuple
from datetime import datetime

import pytest
from product import report, run
from time_buttons import push_of
from time_model import Model
from time_scenarios import Maker, duration
from time_units import DAY, SECOND, Unspecified, length

DAYS = int(os.environ.get("SEARCH_DAYS", 45 if "SEGBRIDGE_SANITIZED" in os.environ else 180))
SEED = os.environ.get("SEARCH_SEED", "1")
DAYS_OF_A_SCENARIO = 3

# The search proves little unless each of these happens at least this often in a simulated day.
LEAST_PER_DAY = {
    "windows with a value": 22,
    "variables with a value": 30,
    "next rings with a value": 3,
    "skip icons with a value": 20,
    "alarms asked for": 1.5,
    "rings": 0.6,
    "rings with `do`": 0.15,
    "rings with `beep: off`": 0.04,
    "rings whose `when` was none": 0.06,
    "rings that `when` held back": 0.03,
    "rings skipped": 0.05,
    "skips moved": 0.1,
    "skips jumped past": 0.017,
    "alarms that turned themselves off": 0.04,
    "changes to the present minute": 0.06,
    "changes that end a ring": 0.03,
    "changes that leave a ring": 0.03,
    "carries dropped": 0.06,
    "decisions for then": 0.06,
    "decisions for else": 0.06,
    "decisions for neither": 0.15,
    "arguments worked out": 0.2,
    "arguments that were none": 0.06,
    "repeats": 0.15,
    "`double` events": 0.2,
    "`release` events": 0.6,
    "second presses dropped": 0.017,
    "presses that snooze": 0.1,
    "holds that stop an alarm": 0.04,
}

# This check marks a place in the timeline without waking the service. A `did` that comes after it
# looks only at what has happened since.
MARK = {"did_not": "anything"}

# The steps of a fault lead up to it, and those of its ending show it.
Fault = namedtuple("Fault", "kind why steps ending")


def observe(scenario, path):
    """For each step, returns what the glass shows, the beeps and commands, and a reply's alarms."""
    steps = [MARK] + [each for step in scenario["steps"] for each in (step, MARK)]
    path.write_text(json.dumps(dict(scenario, steps=steps)))
    seen, shows, heard, alarms = [], {}, [], []
    for item in report("simulate", path)["timeline"]:
        if item["kind"] == "glass":
            shows = item["shows"]
        elif item["kind"] in ("beep", "run"):
            heard.append((round(item["elapsed"] * 1000), item["text"].split(" for ")[-1]))
        elif item["kind"] == "reply":
            alarms = item["reply"].get("alarms", [])
        elif item["kind"] == "check":
            seen.append((shows, heard, alarms))
            heard, alarms = [], []
    assert len(seen) == len(scenario["steps"]) + 1
    return seen


def glass_fault(model, shows, steps, counts):
    for field, keys in model.shown().items():
        kind = "window" if "(" in keys["expr"] else "variable"
        if keys["expr"].startswith("alarms."):
            kind = "next ring" if field == "clock" else "skip icon"
        allowed, text = model.allowed(keys["expr"]), shows[field].strip()
        text = {"off": "0", "on": "1"}.get(text, text)
        if allowed is None:
            counts[kind + "s skipped"] += 1
            continue
        decimals = keys.get("decimals", 0)
        rounding = 0.5 / 10**decimals + 1e-9
        if re.fullmatch("-+", text):
            counts[kind + "s with dashes"] += 1
            right = allowed.dashes
        else:
            counts[kind + "s with a value"] += 1
            right = any(a - rounding <= float(text) <= b + rounding for a, b in allowed.ranges)
        texts = [f"{end:.{decimals}f}" for ends in allowed.ranges for end in ends]
        counts[kind + "s with leeway"] += len(set(texts)) + allowed.dashes > 1
        if not right:
            why = f"{keys['expr']} shows {text}, but the model has {allowed}."
            if kind == "skip icon":
                texts = ["on" if texts[0] == "1" else "off"]
            return Fault(kind, why, steps, [{"expect": {field: (texts + ["----"])[0]}}])


def state_fault(model, alarms, steps, counts):
    for alarm in alarms:
        counts["alarms asked for"] += 1
        for key, allowed in model.state(model.alarms[alarm["name"]]).items():
            value, wanted = alarm[key], json.dumps(allowed[-1])
            if key == "next":
                value = value and int(datetime.fromisoformat(value).timestamp()) * SECOND
                wanted = allowed[-1] and f"timestamp({allowed[-1] // SECOND})"
                allowed = [each and each // SECOND * SECOND for each in allowed]
            if value not in allowed:
                name = f"alarms.{alarm['name']}.{key}"
                check = f"{name} == {wanted}" if wanted else f"{name} is none"
                why = f"{name} is {alarm[key]}, but the model has {allowed}."
                return Fault(key, why, steps, [{"assert": check}])


def line_fault(model, heard, steps, began):
    wanted = model.runs + Counter(model.beeps)
    got = Counter(line for line in heard if line[1].startswith("run ")) | Counter(set(heard))
    if wanted == got:
        return None
    elapsed, text = line = min((wanted - got) + (got - wanted))
    missed = line in wanted - got
    last = steps[-1:]
    ending = [MARK] * len(last) + last
    if last and "wait" in last[0]:
        before = duration(model.start + elapsed - began - 1)
        ending = [{"wait": before}] * bool(before) + [MARK, {"wait": "1ms"}]
    ending.append({"did" if missed else "did_not": text})
    why = f"After {elapsed} ms, '{text}' comes {got[line]} times, but is due {wanted[line]} times."
    return Fault("missed line" if missed else "stray line", why, steps, ending)


def first_fault(scenario, path, model_type, counts):
    seen = observe(scenario, path)
    model = model_type(scenario, seen[0][1])
    for done, (shows, heard, alarms) in enumerate(seen):
        steps, began = scenario["steps"][:done], model.now
        try:
            if steps:
                model.apply(steps[-1], heard)
        except Unspecified:
            counts["scenarios cut short"] += 1
            return None
        counts["days"] += (model.now - began) / DAY
        counts.update(model.counts)
        model.counts.clear()
        fault = line_fault(model, heard, steps, began) or state_fault(model, alarms, steps, counts)
        if fault := fault or glass_fault(model, shows, steps, counts):
            return fault


def without(scenario, section, key):
    """Returns the scenario with one item taken out of each of its configurations."""
    scenario = copy.deepcopy(scenario)
    for config in [scenario["config"]] + [s["reload"] for s in scenario["steps"] if "reload" in s]:
        if section == "alarms":
            config[section] = [alarm for alarm in config[section] if alarm["name"] != key]
        elif section == "pages":
            config.pop(section, None)
        elif section == "keys of alarms":
            for alarm in config["alarms"]:
                if key != "do" or "beep" not in alarm:
                    alarm.pop(key, None)
        else:
            config[section].pop(key, None)
    return scenario


def simpler(scenario):
    """Yields scenarios that have fewer steps, or a smaller configuration."""
    steps, config = scenario["steps"], scenario["config"]
    size = len(steps)
    while size := size // 2:
        for start in range(0, len(steps), size):
            end = start + size
            yield dict(scenario, steps=steps[:start] + steps[end:])
    # The time that a step takes may be all that matters, so a wait replaces one step or two.
    for size in (2, 1):
        for start in range(len(steps)):
            end = start + size
            wait = {"wait": duration(sum(map(time_taken, steps[start:end])))}
            if wait["wait"] and [wait] != steps[start:end]:
                yield dict(scenario, steps=steps[:start] + [wait] + steps[end:])
    parts = [("keys of alarms", key) for key in "beep do when once skip days for snooze".split()]
    for section, key in [("pages", None)] + parts:
        if (smaller := without(scenario, section, key)) != scenario:
            yield smaller
    names = dict(config, alarms=[alarm["name"] for alarm in config["alarms"]])
    for section in ("show", "buttons", "alarms", "sources"):
        for key in names[section]:
            smaller = without(scenario, section, key)
            if not re.search(rf'[(".]{key}[,". ]', json.dumps(smaller)):
                yield smaller


def time_taken(step):
    time = step.get("wait") or step.get("restart") or step.get("power_cut") or "0s"
    if "hold" in step:
        return push_of(step["hold"])[1]
    return length(time["for"] if isinstance(time, dict) else time)


def shrink(scenario, fault, path, model_type):
    """Returns the text of a short scenario that ends in a check for the same kind of fault."""
    scenario, before = dict(scenario, steps=fault.steps), None
    while scenario != before:
        before, place = scenario, 0
        while candidate := next(itertools.islice(simpler(scenario), place, None), None):
            found = first_fault(candidate, path, model_type, Counter())
            if found and found.kind == fault.kind:
                scenario, fault = dict(candidate, steps=found.steps), found
            else:
                place += 1
    steps = (fault.steps[:-1] if "line" in fault.kind else fault.steps) + fault.ending
    lines = [f"# {fault.why}", "format: 1", "config:"]
    lines += [f"  {key}: {json.dumps(value)}" for key, value in scenario["config"].items() if value]
    lines += [f"timezone: {scenario['timezone']}", f"start: {scenario['start']}", "steps:"]
    return "\n".join(lines + [f"  - {json.dumps(step)}" for step in steps]) + "\n"


def search(days, path, model_type=Model):
    """Returns the counts of what was checked, and a short scenario for the first fault, if any."""
    counts = Counter()
    for number in itertools.count():
        if counts["days"] >= days:
            return counts, None
        scenario = Maker(f"{SEED}/{number}").scenario(DAYS_OF_A_SCENARIO)
        if fault := first_fault(scenario, path, model_type, counts):
            return counts, shrink(scenario, fault, path, model_type)


def test_random_days_agree_with_the_model(tmp_path):
    counts, failure = search(DAYS, tmp_path / "days.yaml")
    print({name: round(count) for name, count in sorted(counts.items())})
    if failure:
        pytest.fail(f"`segbridge simulate` repeats this fault:\n\n{failure}", pytrace=False)
    # A short run may lack a rare event by chance, so it need not have those.
    wanted = {name: rate * DAYS for name, rate in LEAST_PER_DAY.items() if rate * DAYS >= 3}
    assert not {name: counts[name] for name in wanted if counts[name] < wanted[name]}


class DeafToOutages(Model):
    """This wrong model keeps a reading that has become unavailable."""

    def do_give(self, payloads):
        super().do_give({name: each for name, each in payloads.items() if each != "unavailable"})


class NeverLate(Model):
    """This wrong model forgets an alarm that came due while the service was off."""

    def catch_up(self, before):
        for alarm in self.alarms.values():
            alarm.stop()


class AlwaysCarries(Model):
    """This wrong model lets a shift of the minutes change the hour, whatever `carry` says."""

    def change_alarm(self, keys):
        super().change_alarm(dict(keys, carry=True))


@pytest.mark.parametrize("wrong_model", [DeafToOutages, NeverLate, AlwaysCarries])
def test_a_disagreement_gives_a_short_scenario_that_fails(wrong_model, tmp_path):
    path = tmp_path / "days.yaml"
    _, failure = search(100, path, wrong_model)
    assert failure
    assert len(failure.splitlines()) <= 25, failure
    path.write_text(failure)
    assert json.loads(run("simulate", path, "--json", status=1).stdout)["failed"] == 1
