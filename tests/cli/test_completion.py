"""The shell's completion and the layout's schema offer just the chips and jobs that there are."""
import json
import re

import pytest
from completion import completions
from product import ROOT, run

SCRIPT = ROOT / "tools/packaging/completion.bash"
CHIPS = completions(SCRIPT, "import", "--chip", "")
UNKNOWN = "z" * 20


def choices_in(error):
    """The choices that an error lists, and the number of those that it leaves out."""
    listed, more = re.search(r"choose from (.*?)(?:, and (\d+) more)?$", error).groups()
    return listed.split(", "), int(more or 0)


def import_for(folder, chip, status=0):
    table = ROOT / "examples/pins.md"
    return run("import", table, "--chip", chip, "-o", folder / "a.yaml", status=status)


@pytest.mark.parametrize("chip", CHIPS)
def test_the_program_knows_each_chip_that_is_offered(chip, tmp_path):
    import_for(tmp_path, chip)
    assert f"chip: {chip}\n" in (tmp_path / "a.yaml").read_text()


def test_as_many_chips_are_offered_as_the_program_knows(tmp_path):
    listed, more = choices_in(import_for(tmp_path, UNKNOWN, status=2).stderr)
    assert len(set(CHIPS)) == len(listed) + more


def test_the_layouts_schema_has_the_same_chips():
    schema = json.loads((ROOT / "tools/schemas/layout.schema.json").read_text())
    assert set(schema["properties"]["chip"]["enum"]) == set(CHIPS)


def test_the_jobs_are_those_that_setup_knows(tmp_path):
    words = ["--config", tmp_path / "c.yaml", "--layout", "six-digit", "--job", UNKNOWN]
    error = run("setup", *words, status=2).stderr
    assert choices_in(error) == (completions(SCRIPT, "setup", "--job", ""), 0)
