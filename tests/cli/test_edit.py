"""The editor's routes: its edits, its questions, and its guards."""
import json

import pytest
from editor import editing, honest_answer, lit_keys, serving
from glass_user import wiring
from product import LAYOUTS, ROOT, ram, run, start, until


@pytest.fixture
def path(tmp_path):
    return tmp_path / "new.yaml"


def answer_all(editor):
    state = editor.state
    while not state["done"]:
        assert state["answers"] < 400
        state = editor.request("api/answer", {"turn": state["turn"], "text": honest_answer(state)})[
            1
        ]
    return state


@pytest.mark.parametrize("name", ["sonoff-elite", "four-digit-degree", "mc362", "dm8ba10"])
def test_map_is_answered_through_its_routes(name, path):
    with serving("map", "-o", path, "--layout", name, "--json") as editor:
        assert editor.state["turn"] == 0
        offered = editor.request("api/field", {"field": "spare", "kind": "14seg", "cells": 2})[1]
        assert offered["turn"] == 0
        assert "spare.2.g1" in [segment["key"] for segment in offered["canvas"]["segments"]]
        state = answer_all(editor)
        assert editor.process.wait(60) == 0
        assert json.load(editor.process.stdout)["answers"] == state["answers"]
    assert wiring(path) == wiring(name)
    assert list(path.parent.iterdir()) == [path]


def test_a_mapping_goes_on_between_the_page_and_the_terminal(path):
    words = ("map", "-o", path, "--layout", "six-digit")
    with serving(*words) as editor:
        for _ in range(3):
            editor.answer(honest_answer(editor.state))
        editor.process.kill()
        editor.process.wait()
    with start(*words, "--json") as process:
        seen = json.loads(process.stdout.readline())
        process.communicate(" ".join(seen["lit"]) + "\n")
    with serving(*words) as editor:
        assert (editor.state["answers"], len(editor.state["canvas"]["known"])) == (4, 3)
        assert editor.do("undo")["said"] == f"Took back: Bit [0, 2] lights {seen['lit'][0]}"
        assert len(editor.state["canvas"]["known"]) == 2
        answer_all(editor)
        assert editor.process.wait(60) == 0
    assert wiring(path) == wiring("six-digit")


def test_a_failed_mapping_says_what_failed(path):
    with serving("map", "-o", path) as editor:
        while not (state := editor.answer("no"))["done"]:
            pass
        assert "check the chip's name, its supply and its wires" in state["failure"]
        assert editor.process.wait(60) == 1
    assert list(path.parent.iterdir()) == []


def test_a_name_that_cannot_be_is_refused_and_nothing_else(path):
    with serving("map", "-o", path) as editor:
        editor.answer("yes")
        assert "'main' is a field" in editor.refusal("answer", text="main.5")
        editor.do("add", sort="icon", shape="bell", box=[0, -50, 0, 0])
        for name in ("main.5", "a=b", "", "main", "x" * 65, "a\x1bb"):
            assert "name" in editor.refusal("set", name="bell", key="name", value=name)
    with serving("map", "-o", path) as editor:
        assert list(editor.boxes()) == ["main", "bell"]


def test_an_answer_belongs_to_its_question_also_after_a_restart(path):
    with editing(path, "--layout", "six-digit") as editor:
        seen = editor.do("ask")
        stale = {"do": "answer", "text": "no", "run": seen["run"], "turn": seen["turn"]}
        assert editor.request("api/edit", stale)[1]["answers"] == 1
        assert editor.request("api/edit", stale)[0] == 400
        assert editor.request("api/answer", stale)[1]["answers"] == 1
    with editing(path, "--layout", "six-digit") as editor:
        assert editor.request("api/edit", {**stale, "turn": editor.state["turn"]})[0] == 400
        assert editor.state["answers"] == 1


def test_answers_that_contradict_each_other_are_named(path):
    with editing(path, "--layout", "six-digit") as editor:
        editor.do("add", sort="field", box=[0, 0, 400, 100])
        editor.do("set", name="main", key="name", value='2 "big", rows')
        editor.do("ask")
        editor.do("answer", text="yes")
        click = {"segments": [editor.segment('2 "big", rows.1.a')]}
        name = '"2 ""big"", rows".1.a'
        assert editor.do("answer", **click)["said"] == f"Bit [0, 0] lights {name}"
        said = editor.do("answer", **click)["said"]
        assert f"contradicts the answer that bit [0, 0] lights {name}" in said
    with editing(path, "--layout", "six-digit") as editor:
        assert editor.state["question"] == "Bit [0, 0]: what is lit?"
        assert "contradicts the answer that bit [0, 1]" in editor.do("answer", **click)["said"]
        assert "So does bit [0, 0]" in editor.do("answer", **click)["said"]


def test_the_questions_go_on_from_the_bits_that_a_layout_has(path):
    text = (ROOT / "layouts/sonoff-elite.yaml").read_text()
    path.write_text(text.replace("[23, 3]", "[5, 0]"))
    with editing(path, "--layout", "sonoff-elite") as editor:
        editor.do("ask")
        assert answer_all(editor)["answers"] < 40
        editor.do("save")
    assert path.read_text() == text


def test_a_typed_value_and_a_single_bit_reach_the_glass(path):
    path.write_text((ROOT / "layouts/sonoff-elite.yaml").read_text())
    with editing(path, "--layout", "sonoff-elite") as editor:
        state = editor.do("show", name="top", value="1 V")
        assert lit_keys(state["canvas"]) == ["top.4.b", "top.4.c", "volt_and_amp"]
        assert lit_keys(state["emulated"]) == lit_keys(state["canvas"])
        state = editor.wire("top.4.b", "")
        assert lit_keys(state["canvas"]) == ["top.4.b", "top.4.c", "volt_and_amp"]
        assert lit_keys(state["emulated"]) == ["top.4.c", "volt_and_amp"]
        assert lit_keys(editor.do("light", bits="31 3")["emulated"]) == ["bottom.1.a"]
        for bits in ("40, 0", "0, 4", "3", "[3,", "-1 0", "0 0 9"):
            editor.refusal("light", bits=bits)
            editor.refusal("wire", segment=0, bits=bits)


def test_a_kind_can_be_changed_and_keeps_the_bits_that_fit(path):
    with editing(path, "--chip", "ht1622") as editor:
        editor.do("add", sort="field", box=[0, 0, 70, 100])
        editor.wire("main.1.b", "0, 0")
        editor.wire("main.1.g", "0, 1")
        for kind, segments in [("16seg", 16), ("14seg", 14)]:
            canvas = editor.do("set", name="main", key="kind", value=kind)["canvas"]
            assert len(canvas["bits"]) == segments
            assert [canvas["segments"][index]["key"] for index in canvas["known"]] == ["main.1.b"]
        assert (
            len(editor.do("set", name="main", key="kind", value="matrix")["canvas"]["bits"]) == 42
        )
        for index in range(42):
            editor.do("wire", segment=index, bits=f"{index // 7}, {index % 7}")
        editor.do("save")
    assert "repeat: 6, step: [1, 0]" in path.read_text()
    assert ram("--layout", path, "main.2.5=on")[:4] == [0, 0, 0, 1]


def test_undo_and_redo_pass_through_every_state(path):
    def seen(state):
        return [state.get(key) for key in ("canvas", "pieces", "photo", "chip", "question")]

    with editing(path, "--layout", "six-digit") as editor:
        states = [editor.state]
        for verb, members in [
            ("photo", {"photo": "[1]"}),
            ("chip", {"key": "chip", "value": "tm1621"}),
            ("add", {"sort": "field", "box": [-20, -20, 300, 90]}),
            ("add", {"sort": "icon", "label": "V", "box": [0, 0, 30, 30]}),
            ("unit", {"name": "main", "unit": "V", "icons": ["V"]}),
            ("set", {"name": "main", "key": "slant", "value": 12}),
            ("ask", {}),
            ("answer", {"text": "yes"}),
            ("answer", {"segments": [0, 1]}),
            ("remove", {"name": "main"}),
        ]:
            states.append(editor.do(verb, **members))
        for state in reversed(states[:-1]):
            assert seen(editor.do("undo")) == seen(state)
        assert editor.refusal("undo") == "there is nothing to undo"
        for state in states[1:]:
            assert seen(editor.do("redo")) == seen(state)


@pytest.mark.parametrize("name", [name for name in LAYOUTS if name not in ("mc362", "lcm59011")])
def test_adding_a_piece_moves_no_other(name, tmp_path):
    with editing(name, cwd=tmp_path) as editor:
        before = editor.boxes()
        editor.do("add", sort="icon", label="new", box=[-80, 10, 40, 20])
        for other, box in editor.boxes().items():
            assert box == pytest.approx(before.get(other, [-80, 10, 40, 20]), abs=1), other


def test_a_glass_that_is_upside_down_moves_as_it_is_seen(path):
    path.write_text((ROOT / "layouts/thermo-hygro-half-digit.yaml").read_text() + "rotate: 180\n")
    with editing(path) as editor:
        x, y, *size = editor.boxes()["drop"]
        editor.move("drop", 10, -4)
        assert editor.boxes()["drop"] == pytest.approx([x + 10, y - 4, *size])
        editor.do("save")
    assert "at: [-10, 40]" in path.read_text()


def test_a_drawing_outlasts_a_kill(path):
    with editing(path) as editor:
        editor.do("add", sort="field", box=[0, 0, 300, 90])
        before = editor.do("set", name="main", key="kind", value="14seg")
        work = path.with_name("new.yaml.editing")
        until(lambda: work.exists() and "14seg" in work.read_text())
        editor.process.kill()
        editor.process.wait()
    with editing(path) as editor:
        assert (editor.state["pieces"], editor.state["saved"]) == (before["pieces"], False)
        assert "once a segment has a bit" in editor.refusal("save")
        assert "--bus" in editor.refusal("ask")
    assert not path.exists()


def test_a_request_that_makes_no_sense_changes_nothing(path):
    with editing("sonoff-elite", cwd=path.parent) as editor:
        for verb, members in [
            ("dance", {}),
            ("add", {"sort": "icon", "shape": "unicorn", "box": [0, 0, 0, 0]}),
            ("add", {"sort": "field", "box": [9000, 0, 0, 0]}),
            ("place", {"name": "top", "box": []}),
            ("place", {"name": "nothing", "box": [0, 0, 9, 9]}),
            ("set", {"name": "top", "key": "slant", "value": 80}),
            ("set", {"name": "top", "key": "dp", "value": "5"}),
            ("set", {"name": "celsius", "key": "count", "value": 2}),
            ("unit", {"name": "top", "unit": "9", "icons": ["celsius"]}),
            ("unit", {"name": "celsius", "unit": "V", "icons": ["celsius"]}),
            ("wire", {"segment": 999, "bits": "0, 0"}),
            ("chip", {"key": "commons", "value": 2}),
            ("answer", {"text": "yes"}),
            ("show", {"name": "celsius", "value": "maybe"}),
        ]:
            assert ".yaml:" not in editor.refusal(verb, **members)


def test_the_services_guards_hold(path):
    token = path.with_name("token")
    token.write_text("a secret that is long enough\n")
    assert "token" in run("edit", path, "--http", "0.0.0.0:0", status=2).stderr
    with editing(path, "--token-file", token) as editor:
        own = {"Authorization": "Bearer a secret that is long enough"}
        assert editor.request("api/question", **own)[0] == 200
        assert editor.request("api/question")[0] == 401
        assert editor.request("api/edit", {"do": "save"})[0] == 401
        for route in ("", "editor.js", "api/question"):
            assert editor.request(route, Host="other.example", **own)[0] == 403
        assert editor.request("api/edit", {}, Origin="http://other.example", **own)[0] == 403


@pytest.mark.parametrize("name, icon", [("sonoff-elite", "celsius"), ("lcm59011", "symbol_sun")])
def test_an_icon_that_is_shifted_off_the_glass_still_lights(name, icon, tmp_path):
    with editing(name, cwd=tmp_path) as editor:
        editor.move(icon, -2000, -300)
        editor.do("save")
    words = ("12", f"{icon}=on")
    assert ram("--layout", tmp_path / f"{name}.yaml", *words) == ram("--layout", name, *words)


def test_a_matrix_is_guessed_from_its_first_column(tmp_path):
    with editing("sure-3208", "--layout", "sure-3208", cwd=tmp_path) as editor:
        state = editor.do("afresh")
        while not state["done"]:
            assert state["answers"] < 30
            lit = [editor.segment(key) for key in lit_keys(state["emulated"]) if state["naming"]]
            state = editor.do("answer", segments=lit, text=honest_answer(state))
        editor.do("save")
    assert (tmp_path / "sure-3208.yaml").read_text() == (
        ROOT / "layouts/sure-3208.yaml"
    ).read_text()


def test_a_layout_with_artwork_takes_or_refuses_each_edit(tmp_path):
    with editing("mc362", cwd=tmp_path) as editor:
        editor.do("set", name="main", key="name", value="station")
        assert "mc362.svg" in editor.refusal("add", sort="field", box=[0, 0, 200, 60])
        assert "takes its size" in editor.refusal("place", name="small", box=[0, 0, 200, 60])
        said = editor.do("set", name="station", key="count", value=7)["said"]
        assert "took away" not in said
        assert editor.do("set", name="graph", key="count", value=4)["said"].endswith("2 bits")
        editor.do("save")
    assert "artwork: mc362.svg\n" in (tmp_path / "mc362.yaml").read_text()
