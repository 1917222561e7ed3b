"""The configuration's schema takes each key in just those places where the program takes it."""
import json
import re

import jsonschema
import pytest
from PIL import Image
from product import ROOT, run

SCHEMA = json.loads((ROOT / "tools/schemas/config.schema.json").read_text())
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)
WEB = "https://example.org/"

# A key may mean other things in other places, and then has a value for each.
SAMPLES = {
    "layout": ["sure-3208"],
    "bus": ["sim"],
    "backlight": ["sim"],
    "buzzer": ["sim"],
    "volts": [3, 3.3, 4, 5],
    "timezone": ["UTC"],
    "sleep": [{"from": "23:00", "until": "6:00"}],
    "homeassistant": [{"url": WEB, "token": "secret"}],
    "url": [WEB],
    "listen": ["127.0.0.1:80"],
    "hosts": [["a"]],
    "discovery": [False, "prefix"],
    "days": [["mon"]],
    "at": ["7:00", "24:00"],
    "from": ["7:00"],
    "until": ["7:00"],
    "shift": ["5m"],
    "beep": ["100,50"],
    "gpio": ["GPIO17"],
    "key": ["KEY_A"],
    "active": ["high"],
    "alarm": [{"name": "a"}],
    "publish": [{"topic": "a"}],
    "set": [{"v": 1}],
    "mirror": [{"image": "a.png"}],
    "image": ["a.png"],
    "picture": ["a.png"],
    "icon": ["bell"],
    "dots": [["#."]],
    "fbdev": ["/dev/fb0"],
    "field": ["main"],
    "region": ["8x8+0+0"],
    "rotate": [90],
    "columns": ["1-4"],
    "threshold": ["50%"],
    "command": [["true"]],
    "system": ["cpu"],
    "entity": ["sensor.a", ["sensor.a"]],
    "call": ["light.toggle"],
    "keep": ["min"],
    "valid": [{"min": 0}],
    "hours": [12],
    "number": [-1, 0],
    "time": ["%H"],
    "date": ["%d"],
    "unit": ["W"],
    "blink": [True, "separator", {"above": 1}],
    **dict.fromkeys(["refresh", "scroll_step", "timeout", "snooze", "every", "stale"], ["5s"]),
    "for": ["5s", "off"],
    **dict.fromkeys(["realtime", "trust_clock", "tls", "enabled", "skip", "once"], [True]),
    **dict.fromkeys(["grab", "repeat", "carry", "retain", "interrupt", "invert"], [True]),
    **dict.fromkeys(["remember", "seconds", "graph"], [True]),
    **dict.fromkeys(["format", "port", "console", "row", "crtc", "fps", "word", "scale"], [1]),
    **dict.fromkeys(["offset", "decimals", "above", "below", "equals", "min", "max"], [1]),
    **dict.fromkeys(["text", "expr", "when", "if", "initial"], [1]),
    **dict.fromkeys(["do", "then", "else", "press", "hold", "double", "release"], ["next"]),
    **dict.fromkeys(["sensor", "humidity", "drm"], ["auto"]),
    **dict.fromkeys(["headers", "where", "target", "data"], [{"a": "b"}]),
    **dict.fromkeys(["socket", "state", "token", "token_file", "host", "username"], ["a"]),
    **dict.fromkeys(["password", "password_file", "ca_file", "cert_file", "key_file"], ["a"]),
    **dict.fromkeys(["id", "topic", "name", "device", "page", "payload", "file", "of"], ["a"]),
    **dict.fromkeys(["line", "attribute", "template", "client", "path", "prefix"], ["a"]),
    **dict.fromkeys(["alarms", "rules", "pages"], [[]]),
    **dict.fromkeys(["buttons", "sources", "show"], [{}]),
    "mqtt": ["a"],
    "http": [WEB],
}
# At the top, these two keys are settings. Elsewhere they name a source.
AT_THE_TOP = {"mqtt": [{"host": "a"}], "http": ["127.0.0.1:80", {"listen": "127.0.0.1:80"}]}

# What the places below refer to: a broker, a variable, an alarm and so on.
AROUND = {
    "format": 1,
    "buzzer": "sim",
    "mqtt": {"host": "a"},
    "homeassistant": {"url": WEB, "token": "secret"},
    "sources": {"v": {"client": "v"}},
    "alarms": [{"name": "a", "at": "7:00"}],
    "pages": [{"name": "a"}],
}


def within(*path):
    """Gives a function that puts a map at that path, in a whole configuration."""

    def wrap(keys):
        for step in reversed(path):
            keys = [keys] if step == 0 else {step: keys}
        return {**AROUND, **keys}

    return wrap


ACTION = ("buttons", "a", "press")
ORIGINS = ["sensor", "humidity", "file", "command", "http", "system", "mqtt", "entity", "template"]
ORIGINS += ["call", "console", "client", "expr", "text", "time", "date"]
SOURCES = [{origin: SAMPLES[origin][0]} for origin in ORIGINS]
SOURCES += [{}, {"system": "disk"}, {"http": WEB, "username": "a", "password": "a"}]
DRAWINGS = [{key: SAMPLES[key][0]} for key in ("icon", "picture", "dots")]
DRAWINGS += [{"file": "a", "graph": True}]


# The schema does not know the glass, so it must take what either a matrix or a light takes.
ON_THE_GLASS = [within("show", "main"), within("show", "backlight")]

# Each place has a name, the ways to put a map there, and maps to which each key is added.
PLACES = {
    "top": ([dict], [{"format": 1, "buzzer": "sim"}]),
    "sleep": ([within("sleep")], [{"from": "23:00", "until": "6:00"}, {"from": "23:00"}]),
    "http": ([within("http")], [{"listen": "127.0.0.1:80"}, {}]),
    "mqtt": ([within("mqtt")], [{"host": "a"}, {"host": "a", "username": "a", "key_file": "a"}]),
    "homeassistant": ([within("homeassistant")], [{"url": WEB, "token": "a"}, {"url": WEB}]),
    "alarm": ([within("alarms", 0)], [{"at": "7:00"}, {}]),
    "page": ([within("pages", 0)], [{}, {"when": 1}]),
    "mirror": ([within("pages", 0, "mirror")], [{}, {"drm": "auto"}, {"console": 1}]),
    "button": (
        [within("buttons", "a")],
        [{}, {"gpio": "GPIO17", "press": "next", "repeat": True}, {"key": "KEY_A"}]
        + [{"key": "KEY_A", "device": "a"}],
    ),
    "rule": ([within("rules", 0)], [{"do": "next"}, {"when": 1}]),
    "action": ([within(*ACTION)], [{}, {"page": "a"}, {"if": 1}, {"call": "light.toggle"}]),
    "alarm action": ([within(*ACTION, "alarm")], [{"name": "a"}, {"name": "a", "shift": "5m"}]),
    "publish": ([within(*ACTION, "publish")], [{"topic": "a"}, {"topic": "a", "payload": "a"}]),
    "named source": ([within("sources", "a")], SOURCES),
    "binding": (ON_THE_GLASS, SOURCES + DRAWINGS),
    "icon's source": ([within("show", "main", "icon")], [{"file": "a"}]),
    "dots' source": ([within("show", "main", "dots")], [{"file": "a"}]),
    "valid": ([lambda keys: within("sources", "a")({"file": "a", "valid": keys})], [{}]),
    "blink": (
        [lambda keys: within("show", "main")({"file": "a", "blink": keys})],
        [{}, {"when": 1}],
    ),
}


def refusals(folder, configs):
    """For each configuration, why the program refuses it, or None. One process reads them all."""
    Image.new("L", (8, 8)).save(folder / "a.png")
    head = ["format: 1", "config: {format: 1}", "layout: sure-3208", "backlight: true"]
    head += ["start: 2027-01-04 07:00", "steps:"]
    steps = [f"- reload: {json.dumps(config)}" for config in configs]
    (folder / "all.yaml").write_text("\n".join(head + steps))
    warnings = run("check", folder / "all.yaml").stderr
    found = dict(
        re.findall(r":(\d+):\d+: the service will refuse this configuration: (.*)", warnings)
    )
    return [found.get(str(len(head) + 1 + index)) for index in range(len(configs))]


def verdicts(folder, ways, maps):
    """For each map: whether the schema takes it, whether the program does, and its refusals."""
    refused = zip(*(refusals(folder, [put(keys) for keys in maps]) for put in ways))
    return [
        (keys, VALIDATOR.is_valid(ways[0](keys)), None in whys, whys)
        for keys, whys in zip(maps, refused)
    ]


def keys_in(node):
    if isinstance(node, dict):
        yield from node.get("properties", [])
    if isinstance(node, (dict, list)):
        for child in node.values() if isinstance(node, dict) else node:
            yield from keys_in(child)


def test_there_is_a_sample_for_each_key_of_the_schema():
    assert set(keys_in(SCHEMA)) == set(SAMPLES)


@pytest.mark.parametrize("place", PLACES)
def test_each_key_in_each_place(place, tmp_path):
    ways, bases = PLACES[place]
    samples = {**SAMPLES, **(AT_THE_TOP if place == "top" else {})}
    added = [(base, key, value) for base in bases for key in samples for value in samples[key]]
    tried = verdicts(tmp_path, ways, [{**base, key: value} for base, key, value in added] + bases)
    assert {by_program for _, _, by_program, _ in tried} == {True, False}
    assert [verdict for verdict in tried if verdict[1] != verdict[2]] == []

    # The program takes a key without a value as if it were left out, and so must the schema.
    known = {key for keys, _, by_program, _ in tried if by_program for key in keys}
    emptied = verdicts(tmp_path, ways, [{**base, key: None} for base in bases for key in known])
    assert [keys for keys, by_schema, by_program, _ in emptied if by_program > by_schema] == []
