"""The state file: what outlasts a restart, a kill, a full disk and damage."""
import json
import random
import resource
import shutil
import time
import urllib.request

import pytest
from product import ROOT, run, until
from service import Broker, Service

CONFIG = """format: 1
sources:
  mode: {client: mode, initial: 0, remember: true}
  count: {client: count}
  high: {expr: "highest(count, 3650d)"}
  over: {expr: "latch(count > 5, count < 2)"}
alarms: [{name: work, at: "6:45"}]
"""


@pytest.fixture
def state(tmp_path):
    return tmp_path / "state.json"


def serving(state, config=CONFIG, **options):
    return Service("--state", state, config=config, **options)


def readings(service):
    return {source["name"]: source.get("reading") for source in service.get()["sources"]}


def saved_mode(state):
    return state.exists() and json.loads(state.read_text())["variables"].get("mode")


@pytest.fixture
def earlier_state(state):
    """The state file of a run that set both variables and moved the alarm."""
    with serving(state) as service:
        service.set(mode='"é\n<b>', count="9")
        service.client.ask({"op": "alarm", "name": "work", "at": "7:10"})
        service.set(count="4")
    return state


def test_a_variable_that_is_not_remembered_is_empty_after_a_restart(earlier_state):
    with serving(earlier_state) as service:
        assert readings(service)["count"] is None


def test_remembered_variables_and_history_outlast_a_restart(earlier_state):
    with serving(earlier_state) as service:
        service.set(count="3")
        assert readings(service) == {"mode": '"é\n<b>', "count": "3", "high": "9", "over": "on"}


def test_a_moved_alarm_outlasts_restarts_until_the_configuration_changes_it(earlier_state):
    with serving(earlier_state) as service:
        assert service.get()["alarms"][0]["at"] == "7:10"
    with serving(earlier_state, CONFIG.replace("6:45", "6:50")) as service:
        assert service.get()["alarms"][0]["at"] == "6:50"


def test_format_1_keeps_opening(state):
    shutil.copy(ROOT / "tests/formats/state-1/state.json", state)
    with serving(state) as service:
        service.set(count="3")
        assert readings(service) == {"mode": "2", "count": "3", "high": "9", "over": "on"}
        assert [service.get()["alarms"][0][key] for key in ("at", "days")] == [
            "7:10",
            ["mon", "sun"],
        ]
        assert service.get()["problems"] == []


def test_readings_cause_no_write_and_a_flood_of_changes_only_ten(state):
    with serving(state, CONFIG.partition("alarms")[0]) as service:
        for count in range(50):
            service.set(count=count)
        assert not state.exists()
        for mode in range(1, 11):
            service.set(mode=mode)
            until(lambda: saved_mode(state) == str(mode))
        seen = set()
        for mode in range(11, 100):
            service.set(mode=mode)
            time.sleep(0.01)
            seen.add(saved_mode(state))
        assert seen == {"10"}
    assert saved_mode(state) == "99"


def saved_time(state):
    return json.loads(state.read_text())["alarms"]["work"]["at"]


def test_a_confirmed_alarm_is_on_the_disk_whichever_way_it_came(state, tmp_path):
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with Broker(tmp_path) as broker, Service(
        *("--state", state, "--http", "127.0.0.1:0"),
        config=CONFIG + f"mqtt: {{host: localhost, port: {broker.port}, id: t}}",
    ) as service:
        for minute in range(10, 40):
            service.set(mode=minute)
            assert service.client.ask({"op": "alarm", "name": "work", "at": f"7:{minute}"}) == {
                "ok": True
            }
            assert saved_time(state) == f"7:{minute}"
            change = json.dumps({"name": "work", "at": f"8:{minute}"}).encode()
            assert json.load(opener.open(service.url() + "api/alarm", change)) == {"ok": True}
            assert saved_time(state) == f"8:{minute}"
        until(lambda: broker.retained("segbridge/t/alarm/work/at/state") == "8:39")
        broker.publish("segbridge/t/alarm/work/at/set", "9:00")
        until(lambda: broker.retained("segbridge/t/alarm/work/at/state") == "9:00")
        assert saved_time(state) == "9:00"


def test_requests_behind_an_alarm_s_keep_their_order(state):
    with serving(state) as service:
        requests = [{"op": "alarm", "name": "work", "at": "7:10"}, {"op": "get"}] * 2
        service.client.socket.sendall("".join(json.dumps(one) + "\n" for one in requests).encode())
        assert ["alarms" in service.client.receive() for _ in requests] == [False, True] * 2


def test_an_alarm_that_could_not_be_saved_is_not_confirmed_as_if_it_were(state):
    with serving(state) as service:
        until(state.exists)
        resource.prlimit(service.process.pid, resource.RLIMIT_FSIZE, (10, resource.RLIM_INFINITY))
        for _ in range(2):
            reply = service.client.ask({"op": "alarm", "name": "work", "at": "7:10"})
            assert "not saved" in reply["warnings"][0]
        resource.prlimit(service.process.pid, resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)
    assert saved_time(state) == "7:10"


def test_a_second_service_leaves_the_file_alone(state, tmp_path):
    (tmp_path / "link").symlink_to(state)
    with serving(state) as first:
        first.set(mode="1")
        until(lambda: saved_mode(state) == "1")
        with serving(tmp_path / "link") as second, serving(tmp_path / "own.json") as third:
            second.set(mode="2")
            assert "another segbridge uses it" in second.get()["problems"][0]["why"]
            assert third.get()["problems"] == []
        assert saved_mode(state) == "1"


def test_a_thousand_full_windows_are_saved_and_read_back(state):
    def config(windows):
        sources = {f"w{n}": {"expr": f"lowest(t + {n}, 30d)"} for n in range(windows)}
        return json.dumps({"format": 1, "sources": {"t": {"client": "t"}, **sources}})

    with serving(state, config(1000)):
        pass
    saved = json.loads(state.read_text())
    spans = []
    for hour in range(-719, 0):
        at, value = saved["saved"] + hour * 3600_000, 1 / 3 if hour == -400 else 1000 + hour / 7
        spans += [at, at, *[value] * 4, 0, 0]
    for memory in saved["history"].values():
        memory["spans"] = spans
    state.write_text(json.dumps(saved))
    assert state.stat().st_size > 64 << 20
    for _ in range(2):
        with serving(state, config(1000)) as service:
            service.client.socket.settimeout(300)
            service.set(t=5)
            assert service.get()["problems"] == []
            assert set(readings(service).values()) == {"5", "0.333333333333"}
        assert state.stat().st_size < 20 << 20


def test_after_a_kill_it_is_the_old_one_or_the_new(state):
    chance, allowed = random.Random(21), {"100"}
    with serving(state) as service:
        service.set(mode=100)
    for round_ in range(1, 16):
        with serving(state) as service:
            assert service.get()["problems"] == []
            assert readings(service)["mode"] in allowed
            allowed = {readings(service)["mode"], str(round_)}
            service.set(mode=round_)
            time.sleep(chance.random() / 200)
            service.process.kill()
            service.process.wait()
    with serving(state) as service:
        # The socket opens before the file is loaded, so only an answer shows that it has been.
        assert readings(service)["mode"] in allowed
        assert [path.name for path in state.parent.iterdir()] == ["state.json"]


def test_a_full_disk_is_a_problem_and_leaves_the_old_one(state):
    with serving(state) as service:
        service.set(mode="1")
        until(lambda: saved_mode(state) == "1")
        resource.prlimit(service.process.pid, resource.RLIMIT_FSIZE, (1000, resource.RLIM_INFINITY))
        service.set(mode="2" * 1000)
        assert "cannot write" in until(lambda: service.get()["problems"])[0]["why"]
        assert saved_mode(state) == "1"
        resource.prlimit(service.process.pid, resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)
        until(lambda: not service.get()["problems"])
        assert saved_mode(state) == "2" * 1000


@pytest.mark.parametrize(
    "damage",
    [
        "",
        '{"format": 1, "variables": {"mo',
        "\0" * 99,
        '{"format": 1, "variables": {"mode": "5"}, "alarms": {"work": {}}}',
    ],
)
def test_a_damaged_one_is_kept_aside(state, damage):
    state.write_text(damage)
    with serving(state) as service:
        assert "state.json.damaged" in service.get()["problems"][0]["why"]
        assert readings(service)["mode"] == "0"
    assert state.with_suffix(".json.damaged").read_text() == damage


@pytest.mark.parametrize(
    "content",
    [
        CONFIG.encode(),
        b'{"format": 1, "layout": "six-digit"}',
        b'{"format": 2}',
        b"[]",
        b'{"a": ',
        b"\x89PNG\0\0\0",
    ],
)
def test_a_file_that_is_no_state_is_left_alone(state, content):
    state.write_bytes(content)
    with serving(state) as service:
        service.set(mode="1")
        assert "left alone" in service.get()["problems"][0]["why"]
        assert "not saved" in run("alarm", "work", "7:10", "--socket", service.path).stderr
        until(lambda: "left alone" in service.log())
    assert [path.read_bytes() for path in state.parent.iterdir()] == [content]


def test_remember_without_a_state_file_is_a_problem():
    with Service(config=CONFIG) as service:
        assert "--state" in service.get()["problems"][0]["why"]


def test_a_time_and_a_piece_of_json_keep_their_types_in_the_file(state, tmp_path):
    (tmp_path / "f").write_text('{"a": {"b": [1, 2]}}')
    config = {
        "format": 1,
        "sources": {
            "file": {"file": str(tmp_path / "f")},
            **{name: {"client": name, "remember": True} for name in ("lap", "part", "start")},
        },
        "buttons": {"go": {"press": {"set": {"part": "file.a", "start": "today_at('6:00')"}}}},
    }
    with serving(state, json.dumps(config)) as service:
        until(lambda: readings(service)["file"])
        service.set(lap="-1:02.5")
        service.client.ask({"op": "press", "button": "go"})
    with serving(state, json.dumps(config)) as service:
        for expression, value in [
            ("lap", "-1:02.5"),
            ("part.b[1] + 1", "3"),
            ("format(start + 5m, '%H:%M')", "06:05"),
        ]:
            assert service.client.ask({"op": "eval", "expr": expression})["value"] == value
