"""The exported code puts on the wire what segbridge does, frame for frame."""
import json
import random
import runpy

import pytest
from exported import Glass, as_vcd, messages, recorded_transactions, transactions
from product import LAYOUTS, SHARED, needs_shared, ram, wirecheck
from random_glass import I2C, THREE_WIRE, random_frames, random_layout, random_number

FRAMES = 400


def compare_pins(glass, frames, volts=3):
    played = glass.play_frames(frames)
    linux = glass.stream(frames, "--vcd", glass.folder / "linux.vcd")
    wanted = recorded_transactions(glass.folder / "linux.vcd")
    for frame, changes in zip([[], *frames], played, strict=True):
        sent = transactions(changes)
        assert sent == wanted[: len(sent)], frame
        del wanted[: len(sent)]
    assert not wanted

    chips = 1 + max(chip for chip, _ in transactions(played[0]))
    nibbles = len(linux["ram"]) // chips
    for chip in range(chips):
        (glass.folder / "c.vcd").write_text(as_vcd("".join(played), chip=chip))
        # wirecheck takes an address of 7 bits only with more than 64 nibbles.
        size = 96 if glass.keys["chip"] == "ht1632c" else nibbles
        decoded = wirecheck(glass.folder / "c.vcd", "--nibbles", str(size), "--volts", str(volts))
        assert decoded["violations"] == []
        assert decoded["ram"][:nibbles] == linux["ram"][chip * nibbles :][:nibbles]
    return linux["ram"]


def compare_messages(glass, frames):
    """The runs may differ where several are as cheap, so this compares pictures and bytes."""
    played = [messages(lines) for lines in glass.play_frames(frames)]
    linux = glass.stream(frames, "--messages", glass.folder / "linux.json")
    record = json.loads((glass.folder / "linux.json").read_text())
    model = runpy.run_path(str(SHARED / "i2ccheck"))["Chip"]
    ours, theirs = (model(record["chip"], record.get("cascade", 1)) for _ in range(2))
    waiting = iter(record["messages"])
    for frame, sent in zip([[], *frames], played, strict=True):
        for message in sent:
            ours.message(*message)
        assert ours.faults == [] and ours.enabled and all(len(data) <= 32 for _, data in sent)
        while (ours.bits(), ours.bias, ours.enabled) != (
            theirs.bits(),
            theirs.bias,
            theirs.enabled,
        ):
            message = next(waiting, None)
            assert message, frame
            theirs.message(*message)
    assert next(waiting, None) is None and ours.commons == theirs.commons

    unlimited = glass.play(
        [line for frame in frames for line in [*(step.call for step in frame), "flush"]],
        "-DGLASS_I2C_LONGEST=255",
    )
    clocks = sum(9 * (1 + len(data)) for _, data in messages("".join(unlimited[1:])))
    assert clocks == linux["clocks"]
    return linux["ram"]


def compare(glass, chance):
    frames = random_frames(chance, glass, FRAMES)
    final = compare_messages(glass, frames) if glass.on_i2c else compare_pins(glass, frames)
    values = {step.name: step.value for frame in frames for step in frame}
    assert final == ram(
        "--layout", glass.layout, *(f"{name}={value}" for name, value in values.items())
    )


@needs_shared
@pytest.mark.parametrize("name", LAYOUTS)
def test_a_bundled_glass(name, tmp_path):
    compare(Glass(name, tmp_path), random.Random(name))


@needs_shared
@pytest.mark.parametrize(
    "chip", THREE_WIRE + I2C, ids=lambda chip: f"{chip[4]}x{chip[0]}-{chip[2]}com"
)
def test_a_random_glass(chip, tmp_path):
    chance = random.Random(str(chip))
    compare(Glass(random_layout(chance, *chip), tmp_path), chance)


@needs_shared
@pytest.mark.parametrize("columns", [11, 32])
def test_numbers_on_a_matrix_of_five_rows(columns, tmp_path):
    wiring = [{"dots": [[0, row] for row in range(5)], "repeat": columns, "step": [1, 0]}]
    fields = {"main": {"kind": "matrix", "columns": wiring}}
    glass = Glass({"format": 1, "chip": "ht1622", "fields": fields}, tmp_path)
    chance = random.Random(columns)
    numbers = [[glass.number("main", *random_number(chance))] for _ in range(FRAMES)]
    compare_pins(
        glass, numbers + [[glass.text("main", text)] for text in ("Mix 1.5", "Wind, rain")]
    )


@needs_shared
def test_five_volts_take_shorter_pulses(tmp_path):
    glass = Glass("six-digit", tmp_path, "--volts", 5)
    compare_pins(glass, [[glass.number("main", 12345, 3)]], volts=5)
    assert "WR pulse" in wirecheck(tmp_path / "c.vcd", "--volts", "3")["violations"][0]


@pytest.mark.parametrize(
    "name, period, form",
    [
        ("six-digit", 1, "{:02}:{:02}:{:02}"),
        ("four-digit-degree", 60, "{:02}:{:02}"),
        ("dm8ba10", 60, "T {:02}.{:02}"),
    ],
)
def test_a_day_of_a_clock_costs_the_same_clocks(name, period, form, tmp_path):
    glass = Glass(name, tmp_path)
    frames = [
        [glass.text("main", form.format(s // 3600, s // 60 % 60, s % 60))]
        for s in range(0, 86400, period)
    ]
    sent = "".join(glass.play_frames(frames)[1:])
    linux = glass.stream(frames)
    assert (sent.count(" 1w"), sent.count(" 00\n")) == (linux["clocks"], linux["transactions"])
    assert linux["transactions"] >= len(frames)
