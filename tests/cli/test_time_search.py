"""Searches random days for one on which the service and a model of its manual disagree.

SEARCH_DAYS says how many days to simulate, and SEARCH_SEED chooses other days.
"""
import copy
import itertools
import json
import os
import re
from collections import Counter, namedtuple

import pytest
from product import report, run
from time_model import DAY, HOLD, Model, Unspecified, length
from time_scenarios import Maker, duration

DAYS = int(os.environ.get("SEARCH_DAYS", 45 if "SEGBRIDGE_SANITIZED" in os.environ else 210))
SEED = os.environ.get("SEARCH_SEED", "1")
DAYS_OF_A_SCENARIO = 3

# This check marks a place in the timeline without waking the service. A `did` that comes after it
# looks only at what has happened since.
MARK = {"did_not": "anything"}

# The steps of a fault lead up to it, and those of its ending show it.
Fault = namedtuple("Fault", "kind why steps ending")


def observe(scenario, path):
    """Returns what the glass shows, and the rings, at the start and in each step."""
    steps = [MARK] + [each for step in scenario["steps"] for each in (step, MARK)]
    path.write_text(json.dumps(dict(scenario, steps=steps)))
    seen, shows, rings = [], {}, []
    for item in report("simulate", path)["timeline"]:
        if item["kind"] == "glass":
            shows = item["shows"]
        elif item["kind"] == "beep":
            rings.append((round(item["elapsed"] * 1000), item["text"].split()[-1]))
        elif item["kind"] == "check":
            seen.append((shows, rings))
            rings = []
    assert len(seen) == len(scenario["steps"]) + 1
    return seen


def glass_fault(model, shows, steps, counts):
    for field, keys in model.config["show"].items():
        kind = "window" if "(" in keys["expr"] else "variable"
        allowed, text = model.allowed(keys["expr"]), shows[field].strip()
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
            return Fault(kind, why, steps, [{"expect": {field: (texts + ["----"])[0]}}])


def ring_fault(model, heard, steps, began):
    if model.beeps == set(heard):
        return None
    elapsed, name = min(model.beeps ^ set(heard))
    missed = (elapsed, name) in model.beeps
    last = steps[-1:]
    ending = [MARK] * len(last) + last
    if last and "wait" in last[0]:
        before = duration(model.start + elapsed - began - 1)
        ending = [{"wait": before}] * bool(before) + [MARK, {"wait": "1ms"}]
    ending.append({"did" if missed else "did_not": f"the alarm {name}"})
    why = f"The alarm {name} " + ("is due, but is silent." if missed else "rings, but is not due.")
    return Fault("missed ring" if missed else "stray ring", why, steps, ending)


def first_fault(scenario, path, model_type, counts):
    seen = observe(scenario, path)
    model = model_type(scenario, seen[0][1])
    for done, (shows, rings) in enumerate(seen):
        steps, began = scenario["steps"][:done], model.now
        try:
            if steps:
                model.apply(steps[-1], rings)
        except Unspecified:
            counts["scenarios cut short"] += 1
            return None
        counts["days"] += (model.now - began) / DAY
        counts.update(model.rings)
        model.rings.clear()
        fault = ring_fault(model, rings, steps, began)
        if fault := fault or glass_fault(model, shows, steps, counts):
            return fault


def without(scenario, section, key):
    """Returns the scenario with one item taken out of each of its configurations."""
    scenario = copy.deepcopy(scenario)
    for config in [scenario["config"]] + [s["reload"] for s in scenario["steps"] if "reload" in s]:
        if section == "alarms":
            config[section] = [alarm for alarm in config[section] if alarm["name"] != key]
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
    names = dict(config, alarms=[alarm["name"] for alarm in config["alarms"]])
    for section in ("show", "buttons", "alarms", "sources"):
        for key in names[section]:
            smaller = without(scenario, section, key)
            if not re.search(rf'[("]{key}[," ]', json.dumps(smaller)):
                yield smaller


def time_taken(step):
    time = step.get("wait") or step.get("restart") or step.get("power_cut") or "0s"
    return HOLD if "hold" in step else length(time["for"] if isinstance(time, dict) else time)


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
    steps = (fault.steps[:-1] if "ring" in fault.kind else fault.steps) + fault.ending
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
    assert counts["windows with a value"] >= 22 * DAYS
    assert counts["variables with a value"] >= 40 * DAYS
    assert counts["rings"] >= 0.6 * DAYS


class DeafToOutages(Model):
    """This wrong model keeps a reading that has become unavailable."""

    def do_give(self, payloads):
        super().do_give({name: each for name, each in payloads.items() if each != "unavailable"})


class NeverLate(Model):
    """This wrong model forgets an alarm that came due while the service was off."""

    def catch_up(self, before):
        for alarm in self.alarms.values():
            alarm.stop()


@pytest.mark.parametrize("wrong_model", [DeafToOutages, NeverLate])
def test_a_disagreement_gives_a_short_scenario_that_fails(wrong_model, tmp_path):
    path = tmp_path / "days.yaml"
    _, failure = search(100, path, wrong_model)
    assert failure
    assert len(failure.splitlines()) <= 25, failure
    path.write_text(failure)
    assert json.loads(run("simulate", path, "--json", status=1).stdout)["failed"] == 1
