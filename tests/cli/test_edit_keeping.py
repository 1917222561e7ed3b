"""The editor loses no piece and no bit without saying so, through restarts and outside changes."""
import contextlib
import os
import random

import pytest
import yaml
from editor import editing, honest_answer, lit_keys, serving
from glass_user import map_glass
from product import ram

GLASS = """\
format: 1
chip: ht1621
bias: 1/3
commons: 4
fields:
  main:
    kind: 7seg
    at: [0, 0]
    cells:
      - {a: [1, 0], b: [1, 1], c: [1, 2], d: [0, 3], e: [0, 2], f: [0, 0], g: [0, 1],
         repeat: 4, step: [2, 0]}
    dp: {3: [5, 3]}
icons:
  bell: {bit: [8, 1], at: [0, 130]}
"""


@pytest.fixture
def glass(tmp_path):
    path = tmp_path / "glass.yaml"
    path.write_text(GLASS)
    return path


def bits_by_key(state):
    canvas = state["canvas"]
    return {one["key"]: bits for one, bits in zip(canvas["segments"], canvas["bits"])}


def links(state):
    """Each field's sign and units."""
    fields = [piece for piece in state["pieces"] if piece["sort"] == "field"]
    return {
        one["name"]: (one["minus"], {unit["unit"]: unit["icons"] for unit in one["units"]})
        for one in fields
    }


def change_outside(path, change):
    document = yaml.safe_load(path.read_text())
    change(document)
    path.write_text(yaml.dump(document, sort_keys=False, allow_unicode=True))


def add_sign_and_unit(editor):
    editor.do("add", sort="icon", shape="minus", box=[-40, 45, 30, 10])
    return editor.do("add", sort="icon", shape="celsius", box=[290, 0, 36, 28])


def test_a_partly_wired_field_outlasts_changes_from_outside(glass):
    with editing(glass) as editor:
        add_sign_and_unit(editor)
        for stroke in "abcdefg":
            editor.wire(f"main.1.{stroke}", "")
        before = editor.do("save")

        def change(document):
            document["fields"]["main"].update(at=[5, 9], dp={2: [12, 0]}, units={"V": "bell"})

        change_outside(glass, change)
        after = editor.do("merge")
        assert after["said"] == "Took in the file's changes"
        # The file's second cell is the third of the drawing.
        assert bits_by_key(after) == {**bits_by_key(before), "main.3.dp": "[12, 0]"}
        assert links(after) == {"main": ("minus", {"°C": ["celsius"], "V": ["bell"]})}
        assert editor.boxes()["main"][:2] == [5, 9]


def answer_all(editor):
    while "question" in (state := editor.state):
        editor.answer(honest_answer(state))


def test_undo_after_a_restart_goes_back_answer_by_answer(tmp_path):
    words = tmp_path / "new.yaml", "--layout", "six-digit"
    with editing(*words) as editor:
        editor.do("add", sort="field", box=[0, 0, 400, 100])
        states = [editor.do("ask")]
        states += [editor.answer(honest_answer(editor.state)) for _ in range(6)]
    seen = [(state["answers"], state["question"], state["canvas"]["bits"]) for state in states]
    with editing(*words) as editor:
        for verb, wanted in [("undo", seen[-2::-1]), ("redo", seen[1:])]:
            got = [editor.do(verb) for _ in wanted]
            assert [(s["answers"], s["question"], s["canvas"]["bits"]) for s in got] == wanted


def test_a_drawing_without_bits_is_kept_and_leads_to_the_wiring(tmp_path):
    with editing(tmp_path / "new.yaml") as editor:
        editor.do("add", sort="field", box=[0, 0, 200, 100])
        said = editor.refusal("save")
    assert "your drawing is kept" in said and "under Wire" in said and "matrix" not in said
    with editing(tmp_path / "new.yaml") as editor:
        assert list(editor.boxes()) == ["main"]


def test_an_icon_that_is_drawn_after_the_last_question_is_asked_about(glass, tmp_path):
    true = tmp_path / "true.yaml"
    true.write_text(GLASS + "  heart: [20, 2]\n")
    with editing(glass, "--layout", true) as editor:
        editor.do("ask")
        while "question" in (state := editor.state):
            # This user overlooks the heart.
            emulated = state["emulated"]
            emulated["lit"] = [
                at for at in emulated["lit"] if emulated["segments"][at]["key"] != "heart"
            ]
            editor.answer(honest_answer(state))
        before = bits_by_key(editor.do("add", sort="icon", shape="heart", box=[60, 130, 30, 28]))
        editor.do("ask")
        answer_all(editor)
        assert bits_by_key(editor.state) == {**before, "heart": "[20, 2]"}


def test_a_sign_and_a_unit_are_linked_to_the_field_beside_them(glass):
    with editing(glass) as editor:
        editor.do("add", sort="field", box=[0, 180, 200, 100])
        assert add_sign_and_unit(editor)["said"].endswith("celsius shows °C for main")
        editor.do("add", sort="icon", label="W", box=[240, 250, 20, 28])
        editor.do("add", sort="icon", label="k", box=[215, 250, 20, 28])
        editor.do("add", sort="icon", label="V", box=[900, 600, 20, 28])
        assert links(editor.state) == {
            "main": ("minus", {"°C": ["celsius"]}),
            "main_2": ("", {"W": ["W"], "kW": ["k", "W"]}),
        }
        lit = lit_keys(editor.do("show", name="main", value="-12.5°C")["canvas"])
        assert {"minus", "celsius"} <= set(lit)
        editor.do("unit", name="main", unit="°C", icons=[])
        assert "celsius stays dark" in editor.do("show", name="main", value="5°C")["said"]


@pytest.mark.parametrize("in_browser", [False, True])
def test_map_links_a_sign_and_a_unit_by_their_names(in_browser, glass, tmp_path):
    glass.write_text(GLASS + "  minus: [9, 0]\n  celsius: [9, 1]\n")
    if in_browser:
        with serving("map", "-o", tmp_path / "m.yaml", "--layout", glass) as editor:
            while not editor.answer(honest_answer(editor.state))["done"]:
                pass
    else:
        map_glass(glass, tmp_path / "m.yaml")
    assert ram("--layout", tmp_path / "m.yaml", "main=-12.5°C") == ram(
        "--layout", glass, "12.5", "minus=on", "celsius=on"
    )


def test_cells_come_back_with_their_bits_when_the_count_does(glass):
    with editing(glass) as editor:
        before = bits_by_key(editor.state)
        for count in 3, 2, 4:
            editor.do("set", name="main", key="count", value=count)
        assert bits_by_key(editor.state) == before


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a file away")
def test_a_save_by_root_keeps_the_owner(glass):
    os.chown(glass, 1234, 4321)
    with editing(glass) as editor:
        editor.move("bell", 5, 0)
        editor.do("save")
    assert (glass.stat().st_uid, glass.stat().st_gid) == (1234, 4321)


def test_a_read_only_file_is_left_alone(glass):
    glass.chmod(0o444)
    with editing(glass) as editor:
        editor.move("bell", 5, 0)
        assert "is read-only" in editor.refusal("save")
    assert glass.read_text() == GLASS


def test_a_file_that_is_deleted_is_missed_and_comes_back_whole(glass):
    glass.write_text(GLASS + "# The end.\n")
    with editing(glass) as editor:
        glass.unlink()
        assert not editor.state["saved"]
        assert "has been deleted" in editor.state["problems"][0]
    with editing(glass) as editor:
        assert editor.do("save")["saved"]
    assert glass.read_text() == GLASS + "# The end.\n"


@pytest.mark.parametrize(
    "bits",
    [
        "[[9, 0],  # left\n         [9, 1]]  # right",
        "\n    - [9, 0]  # left\n    - [9, 1]  # right",
        "\n  - [9, 0]  # left\n  # right\n  - [9, 1]",
    ],
)
def test_an_icon_that_moves_keeps_the_comments_in_its_list(bits, glass):
    glass.write_text(f"{GLASS}  wide: {bits}\n  last: [10, 0]\n")
    with editing(glass) as editor:
        editor.move("wide", 5, 0)
        editor.do("save")
    assert "# left" in glass.read_text() and "# right" in glass.read_text()
    assert yaml.safe_load(glass.read_text())["icons"]["wide"] == {
        "bit": [[9, 0], [9, 1]],
        "shift": [5, 0],
    }


def random_edit(chance, state, free):
    """An edit that takes nothing away but the bit of the segment that it wires."""
    name = chance.choice(state["pieces"])["name"]
    box = [chance.randrange(-50, 300), chance.randrange(300), chance.choice([40, 150]), 60]
    segment = chance.randrange(len(state["canvas"]["bits"]))
    return chance.choice(
        [
            ("add", {"sort": chance.choice(["field", "bar"]), "box": box}),
            (
                "add",
                {"sort": "icon", "shape": chance.choice(["minus", "celsius", "bell"]), "box": box},
            ),
            ("place", {"name": name, "box": box}),
            ("wire", {"segment": segment, "bits": ""}),
            *[("wire", {"segment": segment, "bits": str(free.pop())})] * 4,
        ]
    )


def random_outside_change(chance, document, free):
    """Returns whether it has given one segment another bit."""
    section = chance.choice([key for key in ("fields", "icons", "bars") if document.get(key)])
    name = chance.choice(list(document[section]))
    piece, sort = document[section][name], chance.choice(["move", "move", "rewire", "add"])
    if sort == "add":
        document.setdefault("icons", {})[f"new{len(free)}"] = {"bit": free.pop(), "at": [0, 400]}
    elif sort == "move":
        piece["at"] = [chance.randrange(300), chance.randrange(300)]
    elif section == "fields":
        # The item may repeat, so one of its marks is added under the field's own key.
        piece["colon"] = {1: free.pop()}
        return True
    else:
        piece["bit" if section == "icons" else "steps"] = (
            free.pop() if section == "icons" else [free.pop(), *piece["steps"][1:]]
        )
        return True
    return False


@pytest.mark.parametrize("seed", range(8))
def test_a_random_walk_loses_nothing_without_a_word(seed, glass):
    chance = random.Random(seed)
    free = chance.sample(
        [[seg, com, 1] for seg in range(32) for com in range(4)]
        + [[seg, com] for seg in range(12, 32) for com in range(4)],
        200,
    )
    merges = 0
    with contextlib.ExitStack() as running:
        editor = running.enter_context(editing(glass))
        for _ in range(70):
            before, roll = editor.state, chance.random()
            may_change = 0
            if roll < 0.1:
                running.close()
                editor = running.enter_context(editing(glass))
                said = ""
            elif roll < 0.25:
                editor.attempt("save")
                said = ""
            elif roll < 0.4:
                document = yaml.safe_load(glass.read_text())
                may_change = random_outside_change(chance, document, free)
                glass.write_text(yaml.dump(document, sort_keys=False))
                said = editor.do("merge")["said"].partition("replace yours to ")[2]
                merges += not said
            else:
                verb, members = random_edit(chance, before, free)
                editor.do(verb, **members)
                said, may_change = "", verb == "wire"
            after, named = editor.state, said.split(", ")
            was, now = bits_by_key(before), bits_by_key(after)
            kept = [key for key in was if key.partition(".")[0] not in named]
            assert set(kept) <= set(now)
            assert sum(was[key] != now[key] for key in kept) <= may_change
            for field, (minus, units) in links(before).items():
                if field not in named:
                    assert not minus or links(after)[field][0] == minus
                    assert units.items() <= links(after)[field][1].items()
    assert merges >= 3
