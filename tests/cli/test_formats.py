"""Files of every released format keep opening, and the schemas say what the program takes."""
import copy
import json
import re
import shutil

import jsonschema
import pytest
import yaml
from editor import editing
from product import ROOT, ram, report, run

FORMAT_1 = ROOT / "tests/formats/1"
LATER = ROOT / "tests/formats/1-later"
SCENARIO_1 = ROOT / "tests/formats/scenario-1"
SCENARIO_1_NAMES = ("scenario.yaml", "recording.yaml", "web.yaml", "buttons.yaml")
FEEDS = ROOT / "tests/formats/state-1-feeds"


def schema(kind):
    return json.loads((ROOT / f"tools/schemas/{kind}.schema.json").read_text())


def load(path):
    return json.loads(json.dumps(yaml.safe_load(path.read_text()), default=str))


def maps(node, place=()):
    if isinstance(node, dict):
        yield place, node
    for key, child in (
        node.items()
        if isinstance(node, dict)
        else enumerate(node)
        if isinstance(node, list)
        else []
    ):
        yield from maps(child, (*place, key))


def test_format_1_layout_font_and_artwork():
    shown = ram(
        "--layout",
        FORMAT_1 / "layout.yaml",
        "12.7",
        "word=T",
        "dots=L",
        "also=on",
        "leaf=on",
        "level=2",
    )
    assert shown[:22] == [8, 11, 13, 7, 2, 3, 0, 8, 4, 1, 15, 7, 0, 4, 0, 4, 0, 4, 0, 4, 0, 7]
    assert shown[32] == 1
    assert ram("--layout", FORMAT_1 / "drawn.yaml", "moon=on")[8:11] == [0, 8, 0]


def test_format_1_configuration():
    assert "6 pages and 10 sources on everything" in run("check", FORMAT_1 / "config.yaml").stdout


def test_the_later_keys_of_format_1():
    assert ram("--layout", LATER / "layout.yaml", "-1700 W")[:5] == [6, 8, 7, 0, 7]
    assert "1 page and 1 source" in run("check", LATER / "config.yaml").stdout
    assert "1 page and 7 sources" in run("check", LATER / "dashboard.yaml").stdout
    assert "1 page" in run("check", LATER / "console.yaml").stdout
    assert "1 source" in run("check", LATER / "matrix.yaml").stdout
    assert ram("--layout", LATER / "leds.yaml", "last=on") == [0] * 191 + [8]


def test_format_1_scenarios():
    run("simulate", *(SCENARIO_1 / name for name in SCENARIO_1_NAMES))


def test_format_1_history_of_every_kind_of_feed():
    run("simulate", FEEDS / "scenario.yaml")


def test_format_1_history_of_a_feed_that_scales_to_a_constant(tmp_path):
    """The source `f` always reads 6, so its saved history is given another value to be told by."""
    saved = json.loads((FEEDS / "state.json").read_text())
    for memory in saved["history"].values():
        if memory["spans"][2] == 6:
            memory["spans"][2:6] = [60] * 4
    folder = shutil.copytree(FEEDS, tmp_path / "copy")
    (folder / "state.json").write_text(json.dumps(saved))
    with (folder / "scenario.yaml").open("a") as scenario:
        scenario.write("  - assert: system == 60\n")
    run("simulate", folder / "scenario.yaml")


def test_the_schema_and_the_program_know_the_same_keys_of_a_scenario(tmp_path):
    folder = shutil.copytree(SCENARIO_1, tmp_path / "files")
    validator = jsonschema.Draft202012Validator(schema("scenario"))
    documents = [load(folder / name) for name in SCENARIO_1_NAMES]
    for document in documents:
        validator.validate(document)
    declared = {key for _, node in maps(schema("scenario")) for key in node.get("properties", [])}
    assert declared <= {key for _, node in maps(documents) for key in node}
    for wrong in [{"zzzzzzzzzz": 1}] + [
        {"steps": [{key: {"zzzzzzzzzz": 1}}]}
        for key in ("zzzzzzzzzz", "event", "hold", "power_cut")
    ]:
        assert not validator.is_valid({**documents[0], **wrong})
        (folder / "wrong.yaml").write_text(json.dumps({**documents[0], **wrong}))
        offered = run("check", folder / "wrong.yaml", status=2).stderr.partition("choose from ")[2]
        assert {
            key for key in offered.strip().split(", ") if not key.startswith("and ")
        } <= declared


def test_format_1_answers(tmp_path):
    shutil.copy(FORMAT_1 / "map.answers", tmp_path / "m.yaml.answers")
    assert (
        report("map", "-o", tmp_path / "m.yaml", status=1)["question"] == "Bit [1, 0]: what is lit?"
    )


def test_format_1_unfinished_work(tmp_path):
    folder = shutil.copytree(ROOT / "tests/formats/editing-1", tmp_path / "work")
    with editing(folder / "glass.yaml", "--layout", "six-digit") as editor:
        state = editor.state
        assert (state["answers"], state["photo"], state["changed_outside"]) == (1, "null", False)
        assert editor.boxes()["main"] == pytest.approx([0, 0, 70, 100])
        assert editor.do("save")["said"].endswith("6 segments of main, level")
    assert ram("--layout", folder / "glass.yaml", "main.1.b=on", "low batt=on")[:2] == [1, 1]


@pytest.mark.parametrize(
    "path",
    [
        *ROOT.glob("layouts/*.yaml"),
        *ROOT.glob("examples/**/*.yaml"),
        *ROOT.glob("tests/scenarios/*"),
    ],
    ids=lambda p: p.name,
)
def test_bundled_files_follow_their_schema(path):
    kind = report("check", path)["file"]
    jsonschema.validate(load(path), schema("config" if kind == "configuration" else kind))


@pytest.mark.parametrize(
    "kind, names",
    [
        ("layout", ["layout", "drawn", "later-layout", "later-leds"]),
        (
            "config",
            ["config", "later-config", "later-dashboard", "later-appliance", "later-console"]
            + ["later-home-assistant", "later-matrix"],
        ),
    ],
)
def test_the_schema_and_the_program_know_the_same_keys(kind, names, tmp_path):
    folder = shutil.copytree(FORMAT_1, tmp_path / "files")
    for later in LATER.glob("*.yaml"):
        shutil.copy(later, folder / f"later-{later.name}")
    validator = jsonschema.Draft202012Validator(schema(kind))
    declared = {key for _, node in maps(schema(kind)) for key in node.get("properties", [])}
    used, offered = set(), set()
    for name in names:
        document = load(folder / f"{name}.yaml")
        validator.validate(document)
        for number, (place, node) in enumerate(maps(document)):
            used |= set(node)
            if place[-1:] in [("data",), ("target",)]:
                continue  # Home Assistant decides which keys these have.
            wrong = copy.deepcopy(document)
            list(maps(wrong))[number][1]["zzzzzzzzzz"] = {"zzzzzzzzzz": 1}
            assert not validator.is_valid(wrong), place
            (folder / "wrong.yaml").write_text(json.dumps(wrong))
            error = run("check", folder / "wrong.yaml", status=2).stderr
            offered |= set("".join(re.findall("unknown key.*choose from (.*)", error)).split(", "))
    assert declared <= used
    assert {key for key in offered if key and not key.startswith("and ")} <= declared
