"""Entities, templates and calls, and the connection that serves them, against our own server."""
import re
import socket
import time
from pathlib import Path

import pytest
from home_assistant import TOKEN, HomeAssistant, Refusal
from product import ROOT, run, until
from service import Service, free_port
from wsproto import events

DASHES = "------"
OUTSIDE = "sources: {t: {entity: sensor.t}}\nshow: {main: {expr: t}}"


@pytest.fixture
def home():
    with HomeAssistant() as server:
        server.set("sensor.t", "21.5", unit_of_measurement="°C")
        yield server


def config(home, rest=OUTSIDE, keys=f"token: {TOKEN}", url=None):
    return f"format: 1\nhomeassistant: {{url: '{url or home.url}', {keys}}}\n{rest}\n"


def serving(*words, **keys):
    return Service(config=config(*words, **keys))


def answer(service, expression):
    """The expression's value, or the reason why it has none."""
    reply = service.client.ask({"op": "eval", "expr": expression})
    return reply.get("value") or reply["reason"]


def becomes(service, expression, value):
    until(lambda: answer(service, expression) == value)


def lacks(service, expression, cause):
    until(lambda: cause in answer(service, expression))


def problems(service):
    return "\n".join(f"{one['what']}: {one['why']}" for one in service.get()["problems"])


def press(service):
    return service.client.ask({"op": "press", "button": "b"})


def test_a_state_shows_with_its_unit_and_follows_changes(home):
    with serving(home, "layout: sonoff-elite\nshow: {top: {entity: sensor.t}}") as service:
        until(lambda: (service.shows("top"), service.shows("celsius")) == ("21.5", "on"))
        home.set("sensor.t", "-3.0", unit_of_measurement="°C")
        until(lambda: service.shows("top") == "-3.0")
        assert problems(service) == ""
    assert [one["entity_ids"] for one in home.asked("subscribe_entities")] == [["sensor.t"]]


def test_a_change_of_unit_converts_or_voids(home):
    with serving(home, "sources: {t: {entity: sensor.t, unit: °C, offset: 1}}") as service:
        becomes(service, "t == 22.5°C", "on")
        home.set("sensor.t", "50", unit_of_measurement="°F")
        becomes(service, "t == 11°C", "on")
        home.set("sensor.t", "50", unit_of_measurement="W")
        lacks(service, "t", "does not convert")


@pytest.mark.parametrize("state", ["unavailable", "unknown"])
def test_a_state_without_a_value_is_none(home, state):
    with serving(home) as service:
        becomes(service, "t > 21", "on")
        home.set("sensor.t", state, unit_of_measurement="°C")
        until(lambda: service.shows() == DASHES)
        assert f"entity 'sensor.t': it says '{state}'" in problems(service)


def test_the_state_none_is_a_word(home):
    home.set("sensor.t", "none")
    with serving(home) as service:
        becomes(service, 't == "none"', "on")
        assert problems(service) == ""


@pytest.mark.parametrize("keys", ["", ", unit: °C"])
def test_an_empty_state_blanks_the_field(home, keys):
    with serving(home, f"show: {{main: {{entity: sensor.t{keys}}}}}") as service:
        until(lambda: "21.5" in service.shows())
        home.set("sensor.t", "")
        until(lambda: service.shows() == "")


def test_a_removed_entity_is_none_until_it_is_back(home):
    with serving(home) as service:
        becomes(service, "t > 21", "on")
        home.remove("sensor.t")
        lacks(service, "t", "it was removed")
        home.set("sensor.t", "4")
        becomes(service, "t", "4")


def test_attributes_are_followed_one_by_one(home):
    home.set("climate.h", "heat", temperature=21.5, modes=["off", "heat"], eco=False)
    names = ["temperature", "modes", "eco", "last_changed", "last_updated"]
    sources = [f"{name}: {{entity: climate.h, attribute: {name}}}" for name in names]
    with serving(home, f"sources: {{{', '.join(sources)}}}") as service:
        becomes(service, "temperature", "21.5")
        assert answer(service, "modes[1]") == "heat"
        assert answer(service, "not eco and eco == false") == "on"
        home.set("climate.h", "heat", modes=["off"], eco=False)
        lacks(service, "temperature", "no such attribute")
        assert answer(service, "length(modes)") == "1"
        assert answer(service, "timestamp(last_changed) == timestamp(1700000120)") == "on"
        assert answer(service, "timestamp(last_updated) - timestamp(last_changed) == 60s") == "on"
        home.set("climate.h", "unavailable", modes=["off"])
        lacks(service, "modes", "unavailable")


def test_no_rule_sees_half_of_a_change(home):
    home.set("sensor.t", "1", twin=1)
    rest = """sources:
  a: {entity: sensor.t}
  b: {entity: sensor.t, attribute: twin}
  gap: {expr: "highest(abs(a - b), 1h)"}"""
    with serving(home, rest) as service:
        becomes(service, "a", "1")
        home.set("sensor.t", "9", twin=9)
        becomes(service, "b", "9")
        assert answer(service, "gap") == "0"


def test_an_entity_that_the_first_snapshot_lacks_is_named_and_comes_later(home):
    with serving(home, "sources: {t: {entity: sensor.t}, u: {entity: sensor.late}}") as service:
        until(lambda: "entity 'sensor.late': it does not exist" in problems(service))
        assert answer(service, "t > 21") == "on"
        home.set("sensor.late", "5")
        becomes(service, "u", "5")
        assert problems(service) == ""


def test_a_restart_voids_everything_and_then_subscribes_again(home):
    home.render("{{ n }}", 3)
    with serving(home, "sources: {t: {entity: sensor.t}, n: {template: '{{ n }}'}}") as service:
        becomes(service, "n < float(t)", "on")
        home.status = 502
        home.drop_connections()
        lacks(service, "t", "no connection to Home Assistant")
        lacks(service, "n", "no connection to Home Assistant")
        until(lambda: "status 502" in problems(service))
        home.set("sensor.t", "7")
        home.status = 101
        becomes(service, "t + n", "10")
        assert problems(service) == ""
        until(lambda: f"Home Assistant '{home.url}' works again" in service.log())


def test_the_pause_between_tries_doubles(home):
    home.status = 503
    with serving(home):
        until(lambda: len(home.connected_at) >= 3)
    first, second, third = home.connected_at[:3]
    assert second - first > 0.9
    assert third - second > 1.9


def test_a_closed_port_is_a_problem(home):
    with serving(home, url=f"http://127.0.0.1:{free_port()}") as service:
        until(lambda: "cannot connect" in problems(service))


def test_a_server_that_never_answers_holds_up_nothing(home):
    with socket.create_server(("127.0.0.1", 0)) as mute:
        url = f"https://127.0.0.1:{mute.getsockname()[1]}"
        with serving(home, url=url, keys="token: sesame, timeout: 1s") as service:
            assert service.shows() == DASHES
            until(lambda: "does not answer" in problems(service))


def test_a_revoked_token_is_tried_once_for_each_reload(home):
    with serving(home) as service:
        becomes(service, "t > 21", "on")
        home.token = "the-new-token"
        home.drop_connections()
        until(lambda: "refused the token" in problems(service))
        time.sleep(2.5)
        assert home.logins == [TOKEN, TOKEN]
        service.reload(config(home))
        until(lambda: len(home.logins) == 3)
        service.reload(config(home, keys="token: the-new-token"))
        becomes(service, "t > 21", "on")
        assert (problems(service), len(home.logins)) == ("", 4)


def test_a_status_of_401_counts_as_a_refused_token(home):
    home.status = 401
    with serving(home) as service:
        until(lambda: "no other until the service is reloaded" in problems(service))


def test_silence_is_told_from_a_quiet_house_by_a_ping(home):
    with serving(home, keys=f"token: {TOKEN}, timeout: 2s") as service:
        until(lambda: home.asked("ping"))
        assert answer(service, "t > 21") == "on"
        home.fall_silent()
        home.set("sensor.t", "8")
        until(lambda: "did not answer a ping" in service.log())
        becomes(service, "t", "8")


@pytest.mark.parametrize("scheme", ["https", "wss"])
def test_tls_with_a_ca_file(tmp_path, scheme):
    with HomeAssistant(tmp_path) as home:
        home.set("sensor.t", "5", padding="x" * 200_000)
        keys = f"token: {TOKEN}, ca_file: {tmp_path}/server.pem"
        with serving(home, keys=keys, url=home.url.replace("https", scheme)) as service:
            becomes(service, "t", "5")


@pytest.mark.parametrize("host, trusts", [("127.0.0.1", False), ("localhost", True)])
def test_a_wrong_certificate_never_gets_the_token(tmp_path, host, trusts):
    keys = f"token: {TOKEN}" + (f", ca_file: {tmp_path}/server.pem" if trusts else "")
    with HomeAssistant(tmp_path) as home:
        with serving(home, keys=keys, url=home.url.replace("127.0.0.1", host)) as service:
            until(lambda: "certificate" in problems(service))
    assert home.logins == []


def test_ten_thousand_entities_that_were_not_asked_for_are_ignored(home):
    home.sends_all = True
    for n in range(10_000):
        home.set(f"sensor.n{n}", str(n), friendly_name=f"Number {n}", icon="mdi:" + "x" * 200)
    with serving(home) as service:
        becomes(service, "t > 21", "on")
        for n in range(2000):
            home.set(f"sensor.n{n}", "0")
        home.set("sensor.t", "6")
        becomes(service, "t", "6")
        assert problems(service) == ""


def test_two_hundred_entities_share_one_connection(home):
    for n in range(200):
        home.set(f"sensor.n{n}", str(n))
    sources = ", ".join(f"n{n}: {{entity: sensor.n{n}}}" for n in range(200))
    with serving(home, f"sources: {{{sources}}}") as service:
        becomes(service, "n1 + n199", "200")
    assert (len(home.connected_at), len(home.asked("subscribe_entities"))) == (1, 1)


def test_fragments_pings_between_them_and_lists_of_messages(home):
    home.fragment, home.coalesces = 9, True
    with serving(home) as service:
        becomes(service, "t == 21.5°C", "on")
        home.each_peer(lambda peer: peer.write(events.Ping(b"anyone there")))
        until(lambda: b"anyone there" in home.pongs)


@pytest.mark.parametrize(
    "url, path",
    [
        ("http://{}/", "/api/websocket"),
        ("WS://{}/api/websocket/", "/api/websocket"),
        ("http://{}/home/api", "/home/api/websocket"),
        ("http://{}/home/?x=1", "/home/api/websocket"),
        ("ws://{}/core/websocket", "/core/websocket"),
    ],
)
def test_forms_of_the_address(home, url, path):
    home.path = path
    with serving(home, url=url.format(home.url.removeprefix("http://"))) as service:
        becomes(service, "t > 21", "on")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_token_file_from_windows(home, tmp_path, encoding):
    (tmp_path / "token").write_bytes(f"{TOKEN} \r\n".encode(encoding))
    with serving(home, keys=f"token_file: {tmp_path}/token") as service:
        becomes(service, "t > 21", "on")


def test_a_message_that_is_no_json_costs_only_the_connection(home):
    with serving(home) as service:
        becomes(service, "t > 21", "on")
        home.each_peer(lambda peer: peer.send("<html>"))
        until(lambda: "it sent a bad message" in service.log())
        becomes(service, "t > 21", "on")


@pytest.mark.parametrize(
    "result, cause",
    [("x" * 2**20 + "x", "1 MiB"), ("x" * 2**24, "16 MiB"), ([0] * 600_000, "500000 values")],
    ids=["value", "message", "values"],
)
def test_a_reply_that_is_too_large_fails_only_its_own_source(home, result, cause):
    home.render("{{ n }}", result)
    with serving(home, "sources: {t: {entity: sensor.t}, n: {template: '{{ n }}'}}") as service:
        lacks(service, "n", cause)
        home.render("{{ n }}", 2)
        becomes(service, "n == 2 and t > 21", "on")
    assert len(home.connected_at) == 1


def test_entities_are_asked_for_again_after_a_change_that_is_too_large(home):
    with serving(home, "sources: {t: {entity: sensor.t}}") as service:
        becomes(service, "t > 21", "on")
        home.set("sensor.t", "1", history=[0] * 600_000)
        lacks(service, "t", "500000 values")
        home.set("sensor.t", "2")
        becomes(service, "t == 2", "on")
    assert len(home.asked("subscribe_entities")) == 2
    assert len(home.connected_at) == 1


def test_a_template_follows_results_and_errors(home):
    home.render("{{ n }}", [4, 5])
    with serving(home, "sources: {n: {template: '{{ n }}'}}") as service:
        becomes(service, "sum(n)", "9")
        home.render("{{ n }}", error="ZeroDivisionError: division by zero")
        lacks(service, "n", "ZeroDivisionError")
        home.render("{{ n }}", "1.5 kW")
        home.render("{{ n }}", error="'x' is undefined", level="WARNING")
        becomes(service, "n == 1500W", "on")
        assert problems(service) == ""
    assert home.asked("subscribe_entities") == []


def test_a_refused_template_is_a_problem_and_is_sent_again(home):
    with serving(home, "sources: {n: {template: '{{ n }}'}}") as service:
        until(lambda: "TemplateSyntaxError" in problems(service))
        home.render("{{ n }}", 1)
        becomes(service, "n", "1")


def test_a_call_source_gives_the_response_again_and_again(home):
    home.actions["weather.get"] = lambda: {"weather.h": {"calls": len(home.asked("call_service"))}}
    source = "{call: weather.get, entity: weather.h, data: {type: hourly, n: 2}, every: 50ms}"
    with serving(home, f"sources: {{w: {source}}}") as service:
        becomes(service, 'w["weather.h"].calls > 3', "on")
    assert home.asked("call_service")[0] == {
        "id": 1,
        "type": "call_service",
        "domain": "weather",
        "service": "get",
        "target": {"entity_id": "weather.h"},
        "service_data": {"type": "hourly", "n": 2},
        "return_response": True,
    }


def test_a_call_source_that_fails_is_tried_again_early(home):
    with serving(home, "sources: {w: {call: a.b, path: x, every: 1h, timeout: 1s}}") as service:
        lacks(service, "w", "There is no action a.b.")
        home.actions["a.b"] = None
        lacks(service, "w", "did not answer")
        home.actions["a.b"] = lambda: {"x": 1}
        becomes(service, "w", "1")


BUTTON = "buttons: {b: {press: {call: light.toggle, entity: [light.a, light.b], data: {x: 1}}}}"


def test_a_button_calls_an_action_and_its_error_is_a_problem(home):
    def refuse():
        raise Refusal("home_assistant_error", "The lamp is away.")

    home.actions["light.toggle"] = refuse
    with serving(home, f"{OUTSIDE}\n{BUTTON}") as service:
        becomes(service, "t > 21", "on")
        press(service)
        until(
            lambda: "'light.toggle': Home Assistant says 'The lamp is away.'" in problems(service)
        )
        home.actions["light.toggle"] = dict
        press(service)
        until(lambda: problems(service) == "")
    call = home.asked("call_service")[1]
    assert (call["target"], call["service_data"]) == (
        {"entity_id": ["light.a", "light.b"]},
        {"x": 1},
    )
    assert "return_response" not in call


def test_a_call_is_never_made_late_or_twice(home):
    home.actions["light.toggle"] = None
    with serving(home, f"{OUTSIDE}\n{BUTTON}") as service:
        becomes(service, "t > 21", "on")
        press(service)
        until(lambda: home.asked("call_service"))
        home.status = 503
        home.drop_connections()
        until(lambda: "lost before its answer" in problems(service))
        press(service)
        until(lambda: "so it was not called" in problems(service))
        home.status = 101
        becomes(service, "t > 21", "on")
    assert len(home.asked("call_service")) == 1


@pytest.mark.parametrize(
    "keys", [{"call": "light.toggle"}, {"action": "call"}, {"action": {"call": "light.toggle"}}]
)
def test_a_client_cannot_name_a_call(home, keys):
    with serving(home, f"{OUTSIDE}\n{BUTTON}") as service:
        assert not service.client.ask({"op": "do", **keys})["ok"]


def test_a_reload_keeps_the_connection_and_changes_only_what_it_must(home):
    home.set("sensor.u", "2", x=3)
    home.render("{{ n }}", 1)
    both = "sources: {t: {entity: sensor.t}, n: {template: '{{ n }}'}}"
    with serving(home, both) as service:
        becomes(service, "n == 1 and t > 21", "on")
        service.reload(config(home, both))
        assert answer(service, "n == 1 and t > 21") == "on"
        service.reload(config(home, "sources: {u: {entity: sensor.u}}"))
        becomes(service, "u", "2")
        service.reload(config(home, "sources: {x: {entity: sensor.u, attribute: x}}"))
        becomes(service, "x", "3")
        until(lambda: len(home.asked("unsubscribe_events")) == 2)
        lists = [one["entity_ids"] for one in home.asked("subscribe_entities")]
        assert (lists, len(home.connected_at)) == ([["sensor.t"], ["sensor.u"]], 1)
        assert len(home.asked("render_template")) == 1
        service.reload("format: 1")
        until(lambda: not home.peers)
        assert problems(service) == ""


def test_the_token_is_never_given_out_and_a_recording_replays(home, tmp_path):
    home.set("sensor.echo", TOKEN)
    home.set("sensor.walk", "1200", unit_of_measurement="steps", day=3)
    home.render("{{ n }}", error=f"bad {TOKEN}")
    rest = """sources:
  echo: {entity: sensor.echo}
  n: {template: '{{ n }}'}
  day: {entity: sensor.walk, attribute: day}
  walk: {entity: sensor.walk}
show: {main: {expr: walk + day}}"""
    path, recording = tmp_path / "c.yaml", tmp_path / "recording.yaml"
    path.write_text(config(home, rest))
    with Service("--config", path, "--record", recording) as service:
        until(lambda: recording.exists() and "1203" in recording.read_text())
        lacks(service, "n", "bad ****")
        told = [service.get(), answer(service, "echo"), run("check", path)]
        home.status = 503
        home.drop_connections()
        until(lambda: DASHES in recording.read_text().partition("1203")[2])
        service.stop()
        assert TOKEN[:12] not in str([told, service.log(), recording.read_text()])
    run("simulate", recording)


def test_a_service_without_home_assistant_loads_nothing_for_it():
    with Service(config="format: 1\nshow: {main: 1}") as service:
        mapped = Path(f"/proc/{service.process.pid}/maps").read_text()
    assert [name for name in ("libwslay", "libcurl", "libssl") if name in mapped] == []


def test_the_opening_example_of_the_manual_shows_its_entities(home, tmp_path):
    home.set("sensor.outside", "21.5", unit_of_measurement="°C")
    home.set("sensor.hall_humidity", "48", unit_of_measurement="%")
    (tmp_path / "ha-token").write_text(TOKEN)
    page = (ROOT / "docs/reference/home-assistant.md").read_text()
    examples = re.findall("```yaml\n(.*?)```", re.sub('"http://[^"]*"', home.url, page), re.DOTALL)
    for example in reversed(examples):
        (tmp_path / "c.yaml").write_text(example)
        run("check", tmp_path / "c.yaml")
    with Service("--config", tmp_path / "c.yaml") as service:
        names = ["top", "celsius", "bottom", "percent_rh"]
        until(lambda: [service.shows(name) for name in names] == ["21.5", "on", "48", "on"])
