"""Mistakes in a file, a bus, a pick and a filter each get a message that names the cause."""
import json

import pytest
from product import run
from scenario import simulate, timeline, write


@pytest.mark.parametrize(
    "text, message",
    [
        ("format: 1\nshow:\n\tmain: 1\n", "3:1: a tab indents this line"),
        ("```yaml\nformat: 1\n```\n", "1:1: this is a Markdown fence"),
        ("format: 1\n---\nshow: {main: 1}\n", "3:1: a second YAML document starts here"),
        ("# format: 1\n", "1:1: the file is empty"),
        ("format: 1\nshow: {main: {file: a, path: '.'}}", "2:30: show, main: expected a path"),
        (
            "format: 1\nshow: {main: {text: 5, stale: 1m}}",
            "2:24: show, main: unknown key 'stale' for",
        ),
    ],
)
def test_a_file(text, message, tmp_path):
    (tmp_path / "c.yaml").write_text(text)
    assert f"c.yaml:{message}" in run("check", tmp_path / "c.yaml", status=2).stderr


def test_more_files_than_a_configuration_may_read(tmp_path):
    for count, status in (128, 0), (129, 2):
        sources = {f"s{number}": {"file": f"f{number}"} for number in range(count)}
        (tmp_path / "c.yaml").write_text(json.dumps({"format": 1, "sources": sources}))
        error = run("check", tmp_path / "c.yaml", status=status).stderr
    assert "source s128: a configuration reads at most 128 sources" in error


@pytest.mark.parametrize(
    "bus, cause",
    [
        ("sim:fault=brownout", "a fault is KIND@SECONDS"),
        ("gpio:cs=GPIO8,wr=GPIO8,data=GPIO10", "line 'GPIO8' is given twice"),
        ("gpio:cs=GPIO8,wr=GPIO9,wr=GPIO11,data=GPIO10", "wr= is given twice"),
        ("gpio:cs=8,wr=11,data=10", "is an offset, so name its chip first"),
        ("gpio:gpiochip0,cs=-8,wr=11,data=10", "line -8 does not exist"),
        ("spi:", "the device is missing"),
        ("i2c:0x38", "the device comes first"),
        ("i2c:/dev/i2c-1,address=0x38,address=0x39", "address= is given twice"),
        ("i2c:/dev/i2c-1,address=0x138", "expected an address such as 0x38"),
    ],
)
def test_a_bus(bus, cause, tmp_path):
    (tmp_path / "c.yaml").write_text(json.dumps({"format": 1, "bus": bus}))
    assert cause in run("check", tmp_path / "c.yaml", status=2).stderr


@pytest.mark.parametrize(
    "expression, cause",
    [
        ("n | map", 'map takes attribute="NAME"'),
        ("n | map(n)", "map takes a name in quotes there"),
        ("n | map('select')", "write a loop within a loop as a comprehension"),
        ("n | sort(attribute=n[0])", "an attribute is a name in quotes"),
    ],
)
def test_a_filter(expression, cause):
    assert cause in run("eval", expression, "n=[1]", status=2).stderr


@pytest.mark.parametrize(
    "keys, payload, cause",
    [
        ({"number": 3}, "1 and 2", "has only 2 numbers"),
        ({"path": "a"}, {"a": [1]}, "the path leads to a list or an object"),
        ({"path": "PM2.5"}, {"PM2.5": 4}, 'a name with a point is written ["NAME"]'),
    ],
)
def test_a_payload_that_lacks_what_is_picked(keys, payload, cause, tmp_path):
    config = {"show": {"main": {"file": "f", **keys}}}
    steps = [{"give": {"f": payload}}, {"wait": "3s"}, {"expect": {"main": "------"}}]
    [problem] = timeline(write(tmp_path, config, steps), "problem")
    assert cause in problem["text"]


def test_a_payload_that_is_too_long_for_a_variable(tmp_path):
    config, steps = {"sources": {"a": {"client": "a"}}}, [{"give": {"a": "x" * 100_000}}]
    assert "a payload holds at most" in simulate(tmp_path, config, steps, status=2).stderr


@pytest.mark.parametrize(
    "table, cause",
    [
        ("ram,main\n", "there is no sample below the heading"),
        ("ram,notes\n00 01,dark\n", "add a column for each field or icon"),
        ("ram,main\n00 01," + "1" * 2000 + "\n", "is too long for a glass"),
    ],
    ids=["no sample", "no column", "a long value"],
)
def test_a_table_of_samples(table, cause, tmp_path):
    (tmp_path / "s.csv").write_text(table)
    assert cause in run("learn", tmp_path / "s.csv", "-o", tmp_path / "a.yaml", status=2).stderr
    assert not (tmp_path / "a.yaml").exists()
