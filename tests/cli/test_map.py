import json
import random
from types import SimpleNamespace

import pytest
from glass_user import honest, map_glass, random_glass, wiring
from product import SEGMENT_LAYOUTS, RAM_12_345, ROOT, ram, run, until
from terminal import Terminal


@pytest.fixture(scope="module")
def mapped(tmp_path_factory):
    """Maps each bundled glass into one folder, and counts the answers that each took."""
    folder = tmp_path_factory.mktemp("mapped")
    answers = {layout: map_glass(layout, folder / f"{layout}.yaml") for layout in SEGMENT_LAYOUTS}
    return SimpleNamespace(folder=folder, answers=answers)


@pytest.mark.parametrize("layout", SEGMENT_LAYOUTS)
def test_a_real_glass_s_wiring_is_found(mapped, layout):
    assert wiring(mapped.folder / f"{layout}.yaml") == wiring(layout)


def test_the_six_digit_glass_takes_at_most_30_answers(mapped):
    assert mapped.answers["six-digit"] <= 30


def test_the_real_glasses_take_under_half_of_bit_by_bit(mapped):
    bit_by_bit = sum(4 * len(ram("--layout", layout)) for layout in SEGMENT_LAYOUTS)
    assert sum(mapped.answers.values()) < bit_by_bit / 2


def test_a_mapped_layout_shows_a_number(mapped):
    assert ram("--layout", mapped.folder / "six-digit.yaml", "12.345") == RAM_12_345


def test_cells_that_are_wired_alike_are_written_as_a_repeat(mapped):
    assert "repeat: 6, step: [-2, 0]" in (mapped.folder / "six-digit.yaml").read_text()


def test_a_glass_s_bias_is_found(mapped):
    assert "bias: 1/2" in (mapped.folder / "mc362.yaml").read_text()


def test_a_finished_map_leaves_no_file_of_answers(mapped):
    assert not list(mapped.folder.glob("*.answers"))


@pytest.mark.parametrize("seed", range(100))
def test_a_random_glass(seed, tmp_path):
    (tmp_path / "glass.yaml").write_text(json.dumps(random_glass(random.Random(seed))))
    map_glass(tmp_path / "glass.yaml", tmp_path / "found.yaml")
    assert wiring(tmp_path / "found.yaml") == wiring(tmp_path / "glass.yaml")


@pytest.mark.parametrize(
    "chip, segs, commons",
    [("ht16220", 32, 8), ("ht1626", 48, 16), ("ht1627", 64, 16), ("ht16270", 64, 16)],
)
def test_a_glass_at_the_end_of_a_large_chip(chip, segs, commons, tmp_path):
    cells = [
        {stroke: [seg, commons - 1 - index] for index, stroke in enumerate("abcdefg")}
        for seg in range(segs - 3, segs)
    ]
    fields, icons = {"main": {"kind": "7seg", "cells": cells}}, {"hold": [1, commons - 2]}
    glass = {"format": 1, "chip": chip, "fields": fields, "icons": icons}
    (tmp_path / "glass.yaml").write_text(json.dumps(glass))
    map_glass(tmp_path / "glass.yaml", tmp_path / "found.yaml")
    assert wiring(tmp_path / "found.yaml") == wiring(tmp_path / "glass.yaml")


@pytest.mark.parametrize("layout", ["six-digit", "thermo-hygro-half-digit", "tm1621d-3digit"])
def test_any_one_wrong_answer_is_caught(layout, tmp_path):
    truth = wiring(layout)
    for slip in range(map_glass(layout, tmp_path / "clean.yaml")):
        turns = iter(range(1000))

        def careless(seen):
            right = honest(seen)
            if next(turns) != slip or seen["ask"] == "drive":
                return right
            return {"y": "n", "n": "y"}.get(right, ["none", "2a", "sun"][slip % 3])

        map_glass(layout, tmp_path / f"{slip}.yaml", careless)
        assert wiring(tmp_path / f"{slip}.yaml") == truth, slip


def stop_midway(output):
    """Gives two answers that count, three that are refused, and one that it takes back."""
    return run("map", "-o", output, stdin="maybe\ny\n5dp\n6z\nmain\n1a\nundo\n", status=1)


@pytest.mark.parametrize("reason", ["answer y or n", "needs a stroke", "is taken"])
def test_a_refused_answer_is_explained(reason, tmp_path):
    assert reason in stop_midway(tmp_path / "m.yaml").stderr


def test_a_stopped_map_goes_on_from_the_answers_that_were_not_undone(tmp_path):
    output = tmp_path / "m.yaml"
    assert "goes on from" in stop_midway(output).stderr
    assert map_glass("six-digit", output) == map_glass("six-digit", tmp_path / "other.yaml") - 2
    assert ram("--layout", output, "12.345") == RAM_12_345


def test_a_finished_layout_is_not_replaced_without_force(mapped):
    assert "--force" in run("map", "-o", mapped.folder / "six-digit.yaml", status=2).stderr


def test_a_glass_that_never_lights(tmp_path):
    assert "doctor" in run("map", "-o", tmp_path / "m.yaml", stdin="n\n" * 6, status=1).stderr
    assert not list(tmp_path.iterdir())


def test_the_road_through_a_real_terminal(tmp_path):
    replies = []
    map_glass(
        "six-digit",
        tmp_path / "rehearsal.yaml",
        lambda seen: replies.append(honest(seen)) or replies[-1],
    )
    with Terminal(tmp_path, "segbridge map -o meter.yaml") as terminal:
        for number, reply in enumerate(replies, 1):
            screen = terminal.wait_for(f"\n{number}. ")
            if "Does main read 123456" in screen.rstrip().splitlines()[-1]:
                assert "Expected:" in screen
            terminal.type(reply.replace("main.", ""))
        assert "wrote meter.yaml" in terminal.wait_for("exit 0")
    assert ram("--layout", tmp_path / "meter.yaml", "12.345") == RAM_12_345


def test_watch_redraws_on_each_save_and_outlives_a_mistake(tmp_path):
    text, layout = (ROOT / "layouts/six-digit.yaml").read_text(), tmp_path / "l.yaml"
    layout.write_text(text)
    with Terminal(tmp_path, "segbridge show battery=1 --layout l.yaml --watch") as terminal:
        terminal.wait_for("BATTERY ▮▯▯")
        layout.write_text(text.replace("7seg", "7sge"))
        assert "BATTERY ▮▯▯" in terminal.wait_for("l.yaml:12:")
        (tmp_path / "new").write_text(text.replace(", [10, 0]]", "]"))
        (tmp_path / "new").replace(layout)
        until(lambda: "BATTERY ▮▯ " in terminal.screen() and "7sge" not in terminal.screen())


def test_test_names_each_segment():
    lines = run("test", "-q").stdout.splitlines()
    assert (len(lines), lines[0], lines[-1]) == (
        48,
        "main, cell 1, stroke a: [10, 3]",
        "bar battery, step 3: [10, 0]",
    )
