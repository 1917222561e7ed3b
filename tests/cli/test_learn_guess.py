"""Whatever `learn --guess` writes draws its own samples rightly, however few they are."""
import csv
import json
import random
import subprocess

import pytest
from device import SHAPES
from glass_user import wiring
from product import SEGBRIDGE, SHARED, needs_shared, ram, run

DEVICES = SHARED / "real/devices"


def lopsided_device(chance):
    """Returns a function from a text and an icon's state to the bits that the device sets."""
    numbers = list(range(32))
    if chance.random() < 0.5:
        chance.shuffle(numbers)
    step, start = chance.choice([(8, 0), (8, 40), (12, 4)])
    place = [start + step * (number // 8) + number % 8 for number in numbers]
    if chance.random() < 0.5:
        order = chance.sample(range(8), 8)
        place = [start + step * (number // 8) + order[number % 8] for number in range(32)]
    cells = [dict(zip("abcdefg.", place[8 * cell : 8 * cell + 8])) for cell in range(4)]
    free = chance.sample(sorted(set(range(128)) - set(place)), 6)
    cells[1][":"], hold, labels = free[0], free[1], free[2 : 2 + chance.randint(0, 4)]
    own = {"6": "cdefg", "7": "abcf", "9": "abcfg"}
    shapes = {**SHAPES, **{digit: own[digit] for digit in own if chance.random() < 0.3}}

    def bits_for(text, holds):
        lit, cell = {*labels, *[hold] * holds}, 3 - len(text.replace(".", "").replace(":", ""))
        for symbol in text:
            cell += symbol not in ".:"
            lit |= {cells[cell][stroke] for stroke in shapes.get(symbol, symbol)}
        return lit

    return bits_for


def lopsided_texts(chance):
    """A timer that runs down from one value, or a reading that hardly moves, or both in turn."""
    start, level = chance.randrange(60, 6000), chance.randrange(1, 10 ** chance.randint(1, 4))
    forms = chance.sample(["time", "count", "tenths", "negative"], chance.randint(1, 2))
    for step in range(chance.randint(2, 14)):
        value = min(9999, level + chance.randint(0, 12))
        yield {
            "time": f"{(start - 3 * step) // 60}:{(start - 3 * step) % 60:02}",
            "count": str(value),
            "tenths": f"{value / 10:.1f}",
            "negative": f"-{value % 999 + 1}",
        }[chance.choice(forms)]


def dump_of(bits):
    return "".join(
        f"{sum(1 << com for com in range(4) if 4 * at + com in bits):X}" for at in range(32)
    )


def bits_in(nibbles):
    return {
        4 * at + com for at, nibble in enumerate(nibbles) for com in range(4) if nibble >> com & 1
    }


def test_any_layout_that_is_guessed_draws_its_samples(tmp_path):
    written = 0
    for seed in range(80):
        chance = random.Random(seed)
        bits_for = lopsided_device(chance)
        samples = [(text, chance.random() < 0.3) for text in lopsided_texts(chance)]
        table = "ram,main,hold\n" + "".join(
            f"{dump_of(bits_for(text, holds))},{text},{'on' if holds else 'off'}\n"
            for text, holds in samples
        )
        path = tmp_path / f"{seed}.yaml"
        done = subprocess.run(
            [SEGBRIDGE, "learn", "-", "--guess", "-q", "-o", path],
            input=table,
            text=True,
            capture_output=True,
        )
        assert done.returncode == (0 if path.exists() else 1), (seed, done.stderr)
        if done.returncode:
            continue
        written += 1
        segments = wiring(path)
        wired = set().union(*map(bits_in, segments.values()))
        has_hold = any("hold" in name for name in segments)
        lines = [{"main": text, **({"hold": holds} if has_hold else {})} for text, holds in samples]
        for line, sample in zip(lines, samples):
            drawn = json.loads(
                run("stream", "--json", "--layout", path, stdin=json.dumps(line)).stdout
            )
            assert bits_in(drawn["ram"]) == bits_for(*sample) & wired, (seed, sample)
    assert written > 72


@needs_shared
@pytest.mark.parametrize(
    "name, options", [("elliptical", ["--bytes", "msb"]), ("elliptical-frames", ["--frames"])]
)
def test_a_real_exercise_machine_is_learnt_and_read(name, options, tmp_path):
    path = tmp_path / "l.yaml"
    told = run("learn", DEVICES / f"{name}.csv", *options, "--guess", "-o", path).stderr
    assert "--frames" not in told
    assert wiring(path) == wiring(DEVICES / "elliptical.yaml")
    assert ram("--layout", path, "19:56") == ram("--layout", DEVICES / "elliptical.yaml", "19:56")
    for row in list(csv.DictReader(open(DEVICES / f"{name}.csv")))[::9]:
        line = run(
            "decode", "-", "--dumps", *options, "--layout", path, "--readings", stdin=row["ram"]
        ).stdout
        assert json.loads(line)["values"] == {"main": row["main"], "speed": row["speed"]}


@needs_shared
def test_frames_that_are_read_as_bytes_get_advice(tmp_path):
    options = "--bytes", "msb", "--skip", 1
    told = run(
        "learn", DEVICES / "elliptical-frames.csv", *options, "--guess", "-o", tmp_path / "l"
    )
    assert "give --frames" in told.stderr
    frames = "".join(
        row["ram"] + "\n" for row in csv.DictReader(open(DEVICES / "elliptical-frames.csv"))
    )
    words = "decode", "-", "--dumps", *options, "--layout", tmp_path / "l", "--readings"
    assert run(*words, stdin=frames).stderr.count("give --frames") == 1
