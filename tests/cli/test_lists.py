"""Lists, the calendar and exact numbers through the command: the shared cases, the manual's tables,
and what `check` says."""
import json
import re

import pytest
import yaml
from product import ROOT, SHARED, needs_shared, report, run, until
from scenario import simulate, timeline, write
from service import Service

ROW = re.compile(r"^\| `(.+?)` \| `(.+?)` \|", re.MULTILINE)


def value_of(expression, *words):
    """The value as `eval` prints it, or `none`."""
    reply = report("eval", f"[{expression}][0] | default('none')", *words)
    return reply["value"]


def shared_cases():
    if not SHARED.is_dir():
        return [pytest.param(None, None, None, marks=needs_shared)]
    return [line.split("\t") for line in (SHARED / "expressions.tsv").read_text().splitlines()[1:]]


@pytest.mark.parametrize("at, expression, right", shared_cases())
def test_the_shared_cases(at, expression, right):
    files = [f"{path.stem}=@{path}" for path in (SHARED / "payloads").glob("*.json")]
    done = run(
        *("eval", expression, *files, "silent=unknown", "--timezone", "Europe/Berlin"),
        *("--at", at or "2027-03-27 12:20"),
        status=int(right == "none"),
    )
    assert (done.stdout.strip().replace(" ", "") or "none") == right


def rows_of(text):
    return [(row[0].replace(r"\|", "|"), row[1]) for row in ROW.findall(text)]


def test_the_tables_of_the_page_on_lists():
    page = (ROOT / "docs/reference/lists.md").read_text()
    data = yaml.safe_load(re.search(r"```yaml\n(n: .*?)```", page, re.DOTALL)[1])
    sources = [f"{name}={json.dumps(value)}" for name, value in data.items()]
    rows = rows_of(page)
    assert len(rows) > 25
    assert [(text, value_of(text, *sources)) for text, _ in rows] == rows


def test_the_tables_on_formats_and_the_calendar():
    page = (ROOT / "docs/reference/expressions.md").read_text()
    rows = rows_of(page[page.index("## Format a value") : page.index("## None")])
    words = ["--at", "2027-03-27 22:00", "--timezone", "Europe/Berlin"]
    assert len(rows) > 15
    assert [(text, value_of(text, *words)) for text, _ in rows] == rows


def test_the_example_that_opens_the_page_on_lists(tmp_path):
    page = (ROOT / "docs/reference/lists.md").read_text()
    config = yaml.safe_load(re.search(r"```yaml\n(.*?)```", page, re.DOTALL)[1])
    bus = json.loads(re.search(r"If the answer has `(.*?)`", page)[1])
    steps = [{"give": {"board": {"departures": [bus]}}}, {"expect": {"main": "12A 6"}}]
    simulate(tmp_path, config, steps, start="2027-01-04 07:30", timezone="Europe/Berlin")


def checked(folder, keys, status=0):
    path = folder / "c.yaml"
    path.write_text("format: 1\nsources: {power: {client: power}, x: {client: x}}\n" + keys)
    return run("check", path, status=status).stderr.replace(f"segbridge: {path}:", "")


@pytest.mark.parametrize(
    "keys, warning",
    [
        ("mqtt: {host: a, username: b, password: !secret c}", "3:40: '!secret' has no meaning"),
        ("show:\n  main: !secret text", "4:9: '!secret' has no meaning"),
        ("rules: [{when: ! x, do: next}]", "write 'not' for '!'"),
        ("alarms: [{at: '6:00', snooze: 9}]", "9 seconds; for minutes, write 9m"),
        ('show: {main: "{{ power }}"}', "3:14: show, main: this is taken as text"),
        ('show: {main: {text: "{{ power }} W"}}', "3:21: show, main: this is taken as text"),
        ("show: {main: power}", "3:14: show, main: this shows the word 'power'"),
        ("show:\n  main: power[0].watts", "this shows the word 'power[0].watts'"),
        ("show: {main: {expr: (timestamp(x) - now) / 60}}", "write // 1m in its place"),
        ("show: {main: {expr: round(age(x) // 3600)}}", "'unit: h'"),
        ("show: {main: {expr: 'power > \"900\"'}}", "write the number without quotes"),
    ],
)
def test_a_likely_mistake_loads_with_a_warning(tmp_path, keys, warning):
    said = checked(tmp_path, keys)
    assert warning in said and said.count("\n") == 1


@pytest.mark.parametrize(
    "keys",
    [
        "show: {main: {text: power}}",
        "show: {main: !!str 12}",
        "show: {main: '!'}",
        "show: {main: {command: [docker, ps, --format, '{{.Names}}']}}",
        "show: {main: {expr: (timestamp(x) - now) // 1m}}",
        "show: {main: {expr: int((timestamp(x) - now) / 60)}}",
        "show: {main: {expr: power / 60}}",
    ],
)
def test_what_is_meant_gets_no_warning(tmp_path, keys):
    assert checked(tmp_path, keys) == ""


@pytest.mark.parametrize(
    "keys, cause",
    [
        ("show:\n  main:\n    expr: [v for v in x] | first", "put all of it in single quotes"),
        ("show: {main: {http: !secret url}}", "'!secret' has no meaning here"),
    ],
)
def test_an_error_names_the_habit_behind_it(tmp_path, keys, cause):
    assert cause in checked(tmp_path, keys, status=2)


def test_sorting_by_a_mistyped_key_suggests_the_right_one():
    said = run("eval", "j | sort(attribute='wehn')", 'j=[{"when": 1}]', status=1).stderr
    assert "no item has 'wehn'; did you mean 'when'?" in said


def test_the_service_logs_the_warning_and_shows_the_text():
    with Service(config="format: 1\nsources: {load: 7}\nshow: {main: load}") as service:
        assert service.shows().lower() == "load"
        until(lambda: "for the source's value write {expr: load}" in service.log())


def test_a_dictionary_in_a_variable_outlasts_a_restart(tmp_path):
    config = {
        "sources": {"v": {"client": "v", "remember": True}},
        "buttons": {"b": {"press": {"set": {"v": '{"line": "12A", 7: [1kW, none]}'}}}},
    }
    holds = {"assert": 'v.line != "12" and v[7][0] == 1000W and v[7][1] is defined'}
    simulate(tmp_path, config, [{"press": "b"}, holds, {"restart": "1m"}, holds])


def test_a_list_follows_a_step_of_the_clock_after_its_last_item(tmp_path):
    count = "[t for t in ['2027-01-04 12:10', '2027-01-04 12:20'] if timestamp(t) > now] | count"
    steps = [{"wait": "30m"}, {"step_clock": "-15m"}, {"wait": "10m"}]
    path = write(tmp_path, {"show": {"main": {"expr": count}}}, steps)
    shown = [item["shows"]["main"].strip() for item in timeline(path, "glass")]
    assert shown == ["2", "1", "0", "1", "0"]


def test_a_text_that_an_expression_makes_stays_whole_beside_a_unit(tmp_path):
    config = {"layout": "dm8ba10", "show": {"main": {"expr": '"P " ~ 230', "unit": "W"}}}
    simulate(tmp_path, config, [{"expect": {"main": "P 230"}}])


@pytest.mark.parametrize(
    "test, note",
    [
        ("b.dealy > 0", "the list is empty, as no item has 'dealy'; did you mean 'delay'?"),
        ("b.delay > 99", ""),
    ],
)
def test_eval_says_why_a_list_is_empty_if_a_key_may_be_mistyped(test, note):
    done = run(
        "eval", f'[b for b in buses if {test}] | sort(attribute="delay")', 'buses=[{"delay": 5}]'
    )
    assert done.stdout == "[]\n"
    assert done.stderr.removeprefix("segbridge: ").strip() == note
