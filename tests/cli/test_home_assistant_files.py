"""Home Assistant in configurations and scenarios, where nothing connects."""
import json
import re

import jsonschema
import pytest
import yaml
from product import ROOT, run
from scenario import simulate

HOME = {"url": "http://127.0.0.1:9", "token": "sesame-42"}
HALL = {
    "homeassistant": {"url": "http://127.0.0.1:9", "token_file": "absent"},
    "sources": {
        "mode": {"entity": "climate.hall"},
        "target": {"entity": "climate.hall", "attribute": "temperature"},
        "room": {"entity": "climate.hall", "attribute": "current_temperature"},
        "walk": {"entity": "sensor.walk"},
        "open": {"template": "{{ n }}"},
        "hours": {"call": "weather.get", "entity": "weather.home", "every": "30m"},
    },
    "buttons": {"b": {"press": {"call": "light.turn_on", "entity": "light.a", "data": {"x": 1}}}},
}


def showing(**keys):
    return {"homeassistant": HOME, "show": {"main": keys}}


@pytest.mark.parametrize(
    "config, cause",
    [
        ({"show": {"main": {"entity": "a.b"}}}, "there is no Home Assistant"),
        ({"buttons": {"b": {"press": {"call": "a.b"}}}}, "there is no Home Assistant"),
        ({"homeassistant": {"url": HOME["url"]}}, "token_file"),
        ({"homeassistant": {**HOME, "url": "127.0.0.1:9"}}, "starts with http://"),
        ({"homeassistant": {**HOME, "url": "http://a:sesame-42@127.0.0.1"}}, "no user or password"),
        ({"homeassistant": {**HOME, "ca_file": "c.yaml"}}, "starts with https://"),
        ({"homeassistant": {**HOME, "timeout": "0.1s"}}, "from 1s to 1h"),
        (showing(entity="outside"), "such as sensor.outside"),
        (showing(entity="sensor.a b"), "such as sensor.outside"),
        (showing(entity="a.b", every=5), "unknown key 'every' for 'entity'; it goes with sensor, "),
        (showing(entity="a.b", template="x"), "a value has one source"),
        (showing(template={"a": 1}), "put the template in quotes"),
        (showing(call="toggle"), "such as light.toggle"),
        (showing(call="a.b", data=5), "keys and values"),
        (showing(call="a.b", data={"x": {"expr": "1"}}), "takes no expression"),
        (
            {"homeassistant": HOME, "buttons": {"b": {"press": {"call": "a.b", "beep": 5}}}},
            "unknown key 'beep'",
        ),
    ],
)
def test_a_mistake_is_refused_with_its_place(tmp_path, config, cause):
    (tmp_path / "c.yaml").write_text(json.dumps({"format": 1, **config}))
    error = run("check", tmp_path / "c.yaml", status=2).stderr
    assert "c.yaml:1:" in error
    assert cause in error
    assert "sesame" not in error


def test_the_schema_takes_every_key():
    schema = json.loads((ROOT / "tools/schemas/config.schema.json").read_text())
    jsonschema.validate({"format": 1, **HALL}, schema)


def test_a_scenario_gives_states_attributes_and_whole_entities(tmp_path):
    steps = [
        {"give": {"climate.hall": "heat", "target": 21, "open": 2, "hours": {"x": [7]}}},
        {"assert": 'mode == "heat" and target == 21 and open == 2 and hours.x[0] == 7'},
        {"give": {"climate.hall": {"state": "off", "attributes": {"current_temperature": 18}}}},
        {"assert": 'mode == "off" and room == 18 and target is none'},
        {"give": {"walk": {"state": 900, "attributes": {"unit_of_measurement": "steps"}}}},
        {"assert": "walk + 1 == 901"},
        {"give": {"climate.hall": "none"}},
        {"assert": 'mode == "none" and room == 18'},
        {"give": {"climate.hall": "unavailable"}},
        {"assert": "mode is none and room is none"},
        {"give": {"climate.hall": {"state": "off", "attributes": {"current_temperature": 18}}}},
        {"fail": "climate.hall"},
        {"assert": "mode is none and room is none"},
        {"wait": "1d"},
        {"assert": "hours.x[0] == 7"},
    ]
    simulate(tmp_path, HALL, steps)


def test_a_misspelt_key_of_a_given_entity_is_refused(tmp_path):
    steps = [{"give": {"climate.hall": {"state": "off", "attribute": {"temperature": 18}}}}]
    assert "did you mean 'attributes'" in simulate(tmp_path, HALL, steps, status=2).stderr


def test_the_manuals_times_and_timers_show_as_it_says(tmp_path):
    page = (
        (ROOT / "docs/reference/home-assistant.md").read_text().partition("## Times and timers")[2]
    )
    config = yaml.safe_load(re.search("```yaml\n(.*?)```", page, re.DOTALL)[1])
    timer = {"state": "active", "attributes": {"finishes_at": "2027-01-04T06:12:30+00:00"}}
    steps = [
        {"give": {"sensor.sun_next_dawn": "2027-01-04T06:39:59+00:00", "timer.tea": "idle"}},
        {"expect": {"main": "07:39"}},
        {"give": {"timer.tea": timer}},
        {"wait": "10s"},
        {"expect": {"main": "12:20"}},
        {"give": {"timer.tea": {"state": "idle"}}},
        {"expect": {"main": "07:39"}},
    ]
    simulate(tmp_path, config, steps, start="2027-01-04 07:00", timezone="Europe/Berlin")


def test_a_scenario_notes_a_call(tmp_path):
    steps = [{"did_not": "call"}, {"press": "b"}, {"did": 'call light.turn_on light.a {"x":1}'}]
    simulate(tmp_path, HALL, steps)
