"""serve --record: the real service, with a real broker and real time, and then its replay."""
import itertools
import json
import os
import re
import resource
import time

import jsonschema
import pytest
import yaml
from product import ROOT, report, run, until
from scenario import timeline
from service import Broker, Service
from web_server import WebServer

ROOM = "format: 1\nsources: {room: {client: room}}\nshow: {main: {expr: room}}\n"


@pytest.fixture
def recording(tmp_path):
    return tmp_path / "recording.yaml"


def recorded(recording, config, *words, **options):
    """The configuration must outlast the service, so it goes beside the recording."""
    (recording.parent / "c.yaml").write_text(config)
    return Service(
        "--config", recording.parent / "c.yaml", "--record", recording, *words, **options
    )


def expects(recording, text, times=1):
    """Waits for the glass to show it, and for the 100 ms after which `decode` takes a frame."""
    until(recording.exists)
    until(lambda: len(re.findall(f"expect: .*{text}", recording.read_text())) >= times)
    time.sleep(0.11)


def without_repeats(frames):
    return [frame for frame, _ in itertools.groupby(frames)]


def test_the_replay_gives_the_frames_that_were_on_the_wire(tmp_path, recording):
    """Each input waits for the glass, so that the real service has no two to merge."""
    reading = tmp_path / "reading"
    with Broker(tmp_path) as broker, recorded(
        recording,
        f"""format: 1
layout: sonoff-elite
mqtt: {{host: localhost, port: {broker.port}, id: t}}
sources:
  power: {{mqtt: tele/+/SENSOR, path: w}}
  level: {{file: reading, every: 100ms, stale: 1h}}
  ends: {{client: ends, initial: 0}}
  left: {{expr: "max(timestamp(ends) - now, 0)"}}
buttons: {{go: {{press: {{set: {{ends: now + 2s}}}}}}}}
show: {{top: {{expr: "highest(power, 1h)"}}, bottom: {{expr: level}}}}
pages: [{{when: left > 0, show: {{bottom: {{expr: 'format(left, "%-S")', prefix: t}}}}}}]
""",
        "--vcd",
        tmp_path / "wire.vcd",
        "--refresh",
        "off",
    ) as service:
        until(lambda: broker.retained("segbridge/t/status") == "online")
        expects(recording, "top: ")
        for watts in 12, 345, 678:
            broker.publish("tele/plug/SENSOR", json.dumps({"w": watts}))
            expects(recording, f"top: {watts}")
        (tmp_path / "next").write_text("22")
        (tmp_path / "next").replace(reading)
        expects(recording, "bottom: 22")
        broker.publish("segbridge/t/press", "go")
        expects(recording, "bottom: 22", 2)
        service.set({"for": 1}, top="door")
        expects(recording, "top: 678", 2)
        broker.stop()
        until(lambda: service.shows("top") == "----")
    lines = run("decode", tmp_path / "wire.vcd", "--layout", "sonoff-elite", "--readings").stdout
    real = without_repeats(json.loads(line)["ram"] for line in lines.splitlines())
    assert len(real) == 11
    assert without_repeats(item["ram"] for item in timeline(recording, "glass")) == real
    schema = json.loads((ROOT / "tools/schemas/scenario.schema.json").read_text())
    jsonschema.validate(yaml.safe_load(recording.read_text()), schema)


def test_a_recorded_clock_replays_in_the_machine_s_zone(recording):
    clock = "format: 1\nshow: {main: {time: auto}}"
    with recorded(recording, clock, env={**os.environ, "TZ": "Asia/Kathmandu"}):
        until(lambda: recording.exists() and recording.read_text().count("expect") >= 3)
    assert report("simulate", recording)["checks"] >= 3


def test_it_starts_from_the_state_that_the_service_had_and_outlasts_a_kill(tmp_path, recording):
    config = ROOM.replace("client: room", "client: room, remember: true")
    with recorded(recording, config, "--state", tmp_path / "state") as service:
        service.set(room=21)
    with recorded(
        recording, config, "--state", tmp_path / "state", "--layout", "dm8ba10"
    ) as service:
        expects(recording, "main: 21")
        service.process.kill()
        service.process.wait()
    assert "set" not in recording.read_text()
    assert report("simulate", recording)["checks"] == 1


def test_any_payload_comes_back_as_it_was(tmp_path, recording):
    text = "- a: 'b' \"c\" \\ #\u00a0\u2028\x85\t\x1b é😀\nnull"
    (tmp_path / "f").write_text(json.dumps({"t": text}, ensure_ascii=False).replace("\\n", " "))
    config = "format: 1\nsources: {a: {file: f, path: t}, b: {client: b}, c: {file: /absent}}"
    with recorded(recording, config) as service:
        service.set(b=text)
        until(lambda: "reading" in service.get()["sources"][0] and service.get()["problems"])
        real = service.get()
    recording.write_text(recording.read_text() + "  - request: {op: get}\n")
    replayed = timeline(recording, "reply")[-1]["reply"]
    assert [one.get("reading") for one in replayed["sources"]] == [
        one.get("reading") for one in real["sources"]
    ]
    assert replayed["problems"] == real["problems"]


def test_it_holds_no_token_and_no_password(tmp_path, recording):
    secrets = {name: f'{name}"0123456789' for name in ("bearer", "header", "broker", "page")}
    secrets["query"] = "query-0123456789"
    (tmp_path / "token").write_text(secrets["bearer"])
    echo = json.dumps(secrets)
    with WebServer({"/": lambda _: echo}, tmp_path) as web, Broker(tmp_path) as broker:
        config = {
            "format": 1,
            "http": {"listen": "127.0.0.1:0", "token": secrets["page"]},
            "mqtt": {
                "host": "localhost",
                "port": broker.port,
                "username": "u",
                "password": secrets["broker"],
            },
            "sources": {"c": {"client": "c"}},
            "show": {
                "main": {"expr": "c"},
                "main.1": {
                    "http": f"{web.url}/?apikey={secrets['query']}",
                    "ca_file": str(web.certificate),
                    "token_file": "token",
                    "headers": {"X-Api-Key": secrets["header"]},
                },
                "main.2": {"command": ["sh", "-c", "echo 1 # hunter2"]},
            },
        }
        with recorded(recording, json.dumps(config)) as service:
            service.set(c=echo)
            until(recording.exists)
            until(lambda: recording.read_text().count("give") >= 2)
    assert "0123456789" not in recording.read_text()
    assert "hunter2" not in recording.read_text()
    run("check", recording)


def test_it_stops_at_its_limit_and_is_still_a_scenario(recording):
    with recorded(recording, ROOM) as service:
        for _ in range(140):
            service.set(room="x" * 60000)
        assert "limit of 8 MiB" in service.get()["problems"][0]["why"]
    assert 7 << 20 < recording.stat().st_size <= 8 << 20
    run("check", recording)


def test_a_full_disk_stops_it_at_a_whole_step_and_the_service_goes_on(recording):
    with recorded(recording, ROOM) as service:
        expects(recording, "main")
        resource.prlimit(service.process.pid, resource.RLIMIT_FSIZE, (2000, resource.RLIM_INFINITY))
        until(lambda: service.set(room="x" * 700) and service.get()["problems"] or time.sleep(0.05))
        assert "cannot write" in service.get()["problems"][0]["why"]
    run("check", recording)


def test_a_secret_that_scrolls_over_the_glass_is_not_expected(recording):
    config = ROOM + "http: {listen: '127.0.0.1:0', token: abcdefghijkl}\nscroll_step: 50ms"
    with recorded(recording, config) as service:
        service.set(room="abcdefghijkl")
        until(lambda: service.shows().lower().endswith("l"))
        service.set(room=5)
        expects(recording, "main: 5")
    assert report("simulate", recording)["checks"] <= 2


def test_it_does_not_replace_a_file_that_is_no_recording(tmp_path):
    (tmp_path / "c.yaml").write_text(ROOM)
    run("serve", "--config", "c.yaml", "--record", "./c.yaml", status=2, cwd=tmp_path)
    assert (tmp_path / "c.yaml").read_text() == ROOM
