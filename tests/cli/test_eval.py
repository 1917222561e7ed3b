"""eval, on given values and on those of a running service, and the sources that `get` lists."""
import pytest
from product import report, run
from service import Service

CONFIG = """format: 1
sources:
  room: {client: room, unit: °C}
  low: {expr: "lowest(room, today)"}
  door: {client: door}
alarms: [{name: work, at: "6:45"}]
"""


@pytest.mark.parametrize(
    "words, value",
    [
        (["-6 * 7"], "-42"),
        (["a + b", "a=1500W", "b=0.3kW"], "1800W"),
        (["j.list[-1] > 2", 'j={"list": [1, 3]}'], "on"),
        (["split('a b')"], "[a, b]"),
        (["highest(a, 1h)", "a=5"], "5"),
        (
            ["now + 1h", "--at", "2027-03-28 01:30", "--timezone", "Europe/Berlin"],
            "2027-03-28 03:30:00",
        ),
        (["now.hour", "--at", "23:10"], "23"),
        (["a", "a=\x1b[2J"], r"\x1b[2J"),
    ],
)
def test_it_prints_the_value(words, value):
    assert run("eval", *words).stdout == value + "\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_value_may_come_from_a_file(tmp_path, encoding):
    (tmp_path / "w.json").write_text('{\r\n"t": "4.5 °C"\r\n}\r\n', encoding=encoding)
    assert run("eval", "w.t", f"w=@{tmp_path}/w.json").stdout == "4.5 °C\n"


@pytest.mark.parametrize(
    "words, reason",
    [
        (["1 / 0"], "divides by zero"),
        (["a + 1", "a=unavailable"], "source 'a': it says 'unavailable'"),
    ],
)
def test_for_none_it_gives_the_reason(words, reason):
    done = run("eval", *words, status=1)
    assert (done.stdout, reason in done.stderr) == ("", True)
    assert report("eval", *words, status=1)["value"] is None


@pytest.mark.parametrize(
    "words, cause",
    [
        (["1 + rom", "room=1"], "column 5: unknown name 'rom'; did you mean 'room'?"),
        (["1", "+", "1"], "put the expression in quotes"),
        (["a", "a=@absent"], "No such file"),
        (["now", "--timezone", "Europe/Berlim"], "Europe/Berlin"),
        (["a", "a=1", "--service"], "its own values"),
    ],
)
def test_bad_input_is_refused(words, cause):
    assert cause in run("eval", *words, status=2).stderr


@pytest.fixture
def service():
    with Service(config=CONFIG) as running:
        running.set(room="50 °F")
        yield running


def ask(service, expression, **options):
    return run("eval", expression, "--socket", service.path, **options)


def test_the_service_answers_from_its_sources_alarms_and_history(service):
    assert (
        ask(service, "room ~ ' ' ~ alarms.work.at ~ ' ' ~ lowest(room, today)").stdout
        == "10°C 6:45 10°C\n"
    )


def test_the_service_names_the_source_that_has_no_value(service):
    assert "source 'door'" in ask(service, "room + door", status=1).stderr


def test_the_service_does_not_guess_a_history_that_it_has_not_kept(service):
    assert "keeps no history" in ask(service, "lowest(room, 1h)", status=2).stderr


def test_get_lists_the_named_sources_and_no_reading_that_is_void(service):
    service.set(door="open")
    service.set(door="unknown")
    lines = run("get", "--socket", service.path).stdout.splitlines()
    assert lines[-3:] == ["sources.room=10°C", "sources.low=10°C", "sources.door=none"]
