"""Buttons, actions, rules and alarms, by the socket, HTTP, MQTT and the command line."""
import json
import os
import re
import time
import urllib.request

import pytest
from product import run, until
from service import Broker, Service

PAGES = """format: 1
sources: {n: {client: n, initial: 0}, door: {client: door}}
pages: [{name: one, for: off, show: {main: {expr: n}}}, {name: two, for: off, show: {main: two}}]
buttons:
  top: {press: next, hold: {set: {n: n + 1}}, double: {set: {n: n + 10}}}
alarms: [{name: work, at: '6:45', enabled: false}]
"""


def tell(service, *words, **options):
    return run(*words, "--socket", service.path, **options)


def alarm(service):
    return service.get()["alarms"][0]


def whys(service):
    return " ".join(problem["why"] for problem in service.get()["problems"])


def test_the_commands_press_buttons_and_set_alarms():
    with Service(config=PAGES) as service:
        tell(service, "press", "top", "--hold")
        tell(service, "press", "top", "--double")
        assert service.shows() == "11"
        listed = tell(service, "alarm", "work", "5:50", "--days", "mon,tue").stdout
        assert listed == "work: 5:50 on mon,tue; off\n"
        assert (
            "once; one ring skipped" in tell(service, "alarm", "work", "on", "skip", "once").stdout
        )
        assert [alarm(service)[key] for key in ("skipped", "once")] == [True, True]
        tell(service, "alarm", "work", "unskip", "always")
        assert [alarm(service)[key] for key in ("skipped", "once")] == [False, False]
        assert "'skip'" in tell(service, "alarm", "work", "skipp", status=2).stderr


def test_the_command_snoozes_an_alarm(tmp_path):
    """The state file has a snooze that has just ended."""
    setting = {"at": "6:45", "days": [], "enabled": True}
    saved = {**setting, "configured": setting, "rung": 0, "snoozed_until": time.time() * 1000}
    (tmp_path / "s").write_text(json.dumps({"format": 1, "alarms": {"work": saved}}))
    config = "format: 1\nalarms: [{name: work, at: '6:45', days: [], for: 5m}]"
    with Service("--state", tmp_path / "s", config=config) as service:
        until(lambda: alarm(service)["ringing"])
        tell(service, "do", "snooze")
        assert [alarm(service)[key] for key in ("ringing", "snoozed")] == [False, True]


def test_set_knows_a_variable_with_a_name_of_one_letter():
    with Service(config=PAGES) as service:
        tell(service, "set", "N=9000")
        assert (service.shows(), service.get()["messages"]) == ("9000", [])


def test_a_changed_alarm_without_a_state_file_is_a_problem():
    with Service(config=PAGES) as service:
        assert whys(service) == ""
        tell(service, "alarm", "work", "7:10")
        until(lambda: "a restart will undo the change of the alarm 'work'" in whys(service))
        tell(service, "alarm", "work", "6:45")
        until(lambda: whys(service) == "")


def test_an_alarm_without_a_buzzer_is_a_problem_unless_it_is_meant_to_be_silent():
    config = "format: 1\nlayout: t1-t2-clock\nalarms: [{name: work, at: '6:45'%s}]"
    with Service(config=config % "") as service:
        assert "the alarms are silent" in whys(service)
        service.reload(config % ", beep: off")
        assert whys(service) == ""


def test_each_run_has_its_own_id():
    with Service(config=PAGES) as service:
        first = service.get()["run"]
        service.reload(PAGES)
        assert service.get()["run"] == first
    with Service(config=PAGES) as service:
        assert service.get()["run"] != first


def test_a_rule_s_beep_reaches_the_chip(tmp_path):
    rule = "rules: [{when: door, do: {beep: 50}}]"
    with Service("--vcd", tmp_path / "t.vcd", config=PAGES + rule) as service:
        service.set(door="on")
        service.get()
    assert 0x09 in json.loads(run("decode", tmp_path / "t.vcd", "--json").stdout)["commands"]


def test_the_same_requests_over_http_and_mqtt_and_from_home_assistant(tmp_path):
    with Broker(tmp_path) as broker, Service(
        "--http",
        "127.0.0.1:0",
        config=PAGES + f"mqtt: {{host: localhost, port: {broker.port}, id: t}}",
    ) as service:
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        for op, body in [
            ("press", {"button": "top", "hold": True}),
            ("do", {"action": {"page": "two"}}),
            ("alarm", {"name": "work", "days": ["sun"]}),
        ]:
            opener.open(f"{service.url()}api/{op}", json.dumps(body).encode())
        assert [service.get()["page"], alarm(service)["days"]] == [2, ["sun"]]
        parts = json.loads(
            until(lambda: broker.retained("homeassistant/device/segbridge_t/config"))
        )["components"]
        broker.publish("segbridge/t/do", "previous")
        broker.publish(parts["hold_top"]["command_topic"], parts["hold_top"]["payload_press"])
        broker.publish(parts["double_top"]["command_topic"], parts["double_top"]["payload_press"])
        until(lambda: service.shows() == "12")
        for key, payload in [
            ("alarm_work_at", "7:10"),
            ("alarm_work", "on"),
            ("alarm_work_skip", "on"),
        ]:
            broker.publish(parts[key]["command_topic"], payload)
            until(lambda: broker.retained(parts[key]["state_topic"]) == payload)
        assert re.fullmatch(r"20\d\d-\d\d-\d\dT07:10:00[+-]\d\d:\d\d", alarm(service)["next"])


@pytest.mark.parametrize(
    "request_, cause",
    [
        ({"op": "do", "action": {"command": ["true"]}}, "next, previous"),
        ({"op": "do", "action": {"publish": {"topic": "a"}}}, "next, previous"),
        ({"op": "do", "action": {"page": "tow"}}, "'two'"),
        ({"op": "press", "button": "tp"}, "'top'"),
        ({"op": "alarm", "name": "work", "at": "7:10", "days": ["funday"]}, "unknown day"),
        ({"op": "alarm", "name": "work", "at": "7:10", "skip": "maybe"}, "skip: expected true"),
        ({"op": "alarm", "name": "work", "at": {"expr": "now"}}, "at: expected text"),
        ({"op": "do", "action": {"if": "true", "then": "next"}}, "next, previous"),
    ],
)
def test_a_bad_request_changes_nothing(request_, cause):
    with Service(config=PAGES) as service:
        assert cause in service.client.ask(request_)["error"]
        assert alarm(service)["at"] == "6:45"


def test_a_rule_acts_each_time_its_condition_turns_true_and_not_for_a_gap_or_a_reload(tmp_path):
    rules = "rules: [{when: door == 'open', do: {set: {n: n + 1}}}]"
    with Service(config=PAGES + rules) as service:
        for value in ["open", "open", "unknown", "open", "shut", "open"]:
            service.set(door=value)
        service.reload(PAGES + rules)
        assert service.shows() == "2"


def test_rules_run_commands_and_publish(tmp_path):
    with Broker(tmp_path) as broker, Service(
        config=PAGES
        + f"""mqtt: {{host: localhost, port: {broker.port}}}
rules:
  - {{every: 50ms, when: n == 7, do: {{publish: {{topic: out, expr: n * 6, retain: true}}}}}}
  - {{when: door, do: [{{command: [touch, '{tmp_path}/a b']}},
                       {{command: [sh, -c, 'echo jammed >&2; exit 1']}}]}}
"""
    ) as service:
        service.set(n=7, door="on")
        until(lambda: broker.retained("out") == "42")
        until(
            lambda: ["jammed" in problem["why"] for problem in service.get()["problems"]] == [True]
        )
        until((tmp_path / "a b").exists)


def test_rules_that_trigger_themselves_are_cut_short(tmp_path):
    def is_reported():
        return any("triggers itself" in problem["why"] for problem in service.get()["problems"])

    with Broker(tmp_path) as broker, Service(
        config=PAGES
        + """rules:
  - {when: n % 2 == 0, do: {set: {n: n + 1}}}
  - {when: n % 2 == 1, do: {set: {n: n + 1}}}"""
    ) as service:
        until(is_reported)
        assert int(service.shows()) < 100
        service.reload(
            f"""format: 1
mqtt: {{host: localhost, port: {broker.port}, id: t}}
sources: {{t: {{mqtt: t}}}}
rules: [{{when: t, do: [{{publish: {{topic: t, payload: off}}}},
                       {{publish: {{topic: t, payload: on}}}}]}}]"""
        )
        assert not is_reported()
        until(lambda: broker.retained("segbridge/t/status") == "online")
        broker.publish("t", "on")
        until(is_reported, 60)


@pytest.mark.parametrize("event", ["press", "release"])
def test_a_button_that_presses_itself_is_cut_short(event, tmp_path):
    again = "{if: n > 0, then: {publish: {topic: segbridge/t/press, payload: top}}}"
    with Broker(tmp_path) as broker, Service(
        config=f"""format: 1
mqtt: {{host: localhost, port: {broker.port}, id: t}}
sources: {{n: {{client: n, initial: 0}}}}
buttons: {{top: {{{event}: [{{set: {{n: n + 1}}}}, {again}]}}}}"""
    ) as service:
        until(lambda: broker.retained("segbridge/t/status") == "online")
        broker.publish("segbridge/t/press", "top")
        until(lambda: "triggers itself" in whys(service), 60)


@pytest.mark.parametrize(
    "text, holder",
    [
        ("buttons: {a: {gpio: GPIO17}, b: {gpio: GPIO17, active: high}}", "the button 'a'"),
        ("buttons: {a: {gpio: 'x,4'}, b: {gpio: 'gpio:x,4'}}", "the button 'a'"),
        ("buzzer: GPIO13\nbuttons: {a: {gpio: GPIO13}}", "the buzzer"),
        ("buttons: {a: {gpio: 'x,4'}, b: {gpio: 'y,4'}}", None),
    ],
)
def test_check_warns_of_a_line_that_is_used_twice(text, holder, tmp_path):
    (tmp_path / "c.yaml").write_text("format: 1\n" + text)
    said = run("check", tmp_path / "c.yaml").stderr
    assert f"{holder} has this line too" in said if holder else said == ""


def test_missing_lines_and_devices_are_problems_and_the_glass_goes_on():
    with Service(
        config="""format: 1
buzzer: gpio:no-such-chip,1
show: {main: 5}
buttons: {a: {gpio: "no-such-chip,2", press: next},
          b: {key: enter, device: /nowhere, press: next}}"""
    ) as service:
        assert {problem["what"] for problem in service.get()["problems"]} == {
            "buzzer",
            "button 'a'",
            "button 'b'",
        }
        assert service.shows() == "5"


@pytest.mark.parametrize(
    "text, cause",
    [
        ("buttons: {a: {key: KEY_ENTR}}", "'KEY_ENTER'"),
        ("buttons: {a: {gpio: 17}}", "write GPIO17"),
        ("buttons: {a: {press: nxt}}", "'next'"),
        ("buttons: {a: {press: mpc play}}", "{command: [mpc, play]}"),
        ("buttons: {a: {press: {beep: 80,40,80}}}", "a comma splits"),
        ("buttons: {a: {press: {if: {expr: 1}, then: next}}}", "without 'expr:'"),
        ("buttons: {a: {press: {set: {main: hours}}}}", """as in '"hours"'"""),
        ("alarm: [{at: '6:00'}]", "did you mean 'alarms'"),
        ("alarms: [{name: a, at: '6:00', do: {alarm: {name: a, at: now + 5m}}}]", "{expr: ...}"),
        ("alarms: [{name: a-b, at: '6:00', when: alarms.a-b.once}]", 'alarms["a-b"]'),
        ("buttons: {a: {press: {set: {m: 1}}}}", "no variable 'm'"),
        ("buttons: {a: {press: {page: a}}}", "unknown page"),
        ("buttons: {a: {repeat: true, press: next, hold: next}}", "has no 'hold'"),
        ("buttons: {a: {key: REL_X+, double: next}}", "it has no 'double'"),
        ("buttons: {a: {repeat: true}}", "'press' is missing"),
        ("buttons: {a: {press: {then: next}}}", "'if' is missing"),
        ("buttons: {a: {press: {if: 1}}}", "'then' is missing"),
        ("buttons: {a: {press: {if: 1, then: next, beep: 5}}}", "unknown key 'beep'"),
        ("buttons: {a: {press: {if: 1, else: {beep: {expr: m}}}}}", "2:50: button a: unknown"),
        ("buttons: {a: {press: {command: [{expr: '1'}]}}}", "takes no expression"),
        ("buttons: {a: {press: {command: {expr: '1'}}}}", "takes no expression"),
        ("alarms: [{at: '1:00', do: {alarm: {name: alarm1, carry: false}}}]", "goes with 'shift'"),
        ("alarms: [{at: '1:00', when: holliday}]", "'holliday'"),
        ("pages: [{interrupt: true}]", "needs a 'when'"),
        ("rules: [{do: next}]", "'when' is missing"),
        ("rules: [{every: 1, do: {publish: {topic: a}}}]", "no broker"),
        (
            "alarms: [{name: work, at: '1:00'}]\nshow: {main: {expr: alarms.wrok.at}}",
            "3:21: show, main: unknown alarm",
        ),
        ("layout: t1-t2-clock\nalarms: [{at: '1:00'}]", "buzzer: GPIO13"),
    ],
)
def test_check_names_the_fault(text, cause, tmp_path):
    (tmp_path / "c.yaml").write_text("format: 1\n" + text)
    assert cause in run("check", tmp_path / "c.yaml", status=2).stderr


def test_the_time_blinks_until_the_time_service_has_set_it(tmp_path):
    (tmp_path / "systemd/timesync").mkdir(parents=True)
    clock = "format: 1\nshow: {main: {time: auto}}\n"
    with Service(config=clock, env={**os.environ, "SEGBRIDGE_RUN": str(tmp_path)}) as service:
        until(lambda: service.shows() == "")
        assert "synchronised" in service.get()["problems"][0]["why"]
        service.reload(clock + "trust_clock: true")
        assert service.get()["problems"] == []
        service.reload(clock)
        assert service.get()["problems"]
        (tmp_path / "systemd/timesync/synchronized").touch()
        until(lambda: not service.get()["problems"])
        assert all(time.sleep(0.1) or service.shows() for _ in range(8))


def test_home_assistant_is_told_to_remove_the_entities_of_an_earlier_layout(tmp_path):
    def components():
        return json.loads(broker.retained("homeassistant/device/segbridge_t/config") or "{}").get(
            "components", {}
        )

    with Broker(tmp_path) as broker:
        head = f"format: 1\nmqtt: {{host: localhost, port: {broker.port}, id: t}}\n"
        with Service(config=head) as service:
            until(lambda: "battery" in components())
            service.reload(head + "layout: sonoff-elite")
            until(lambda: components().get("battery") == {"platform": "number"})
            assert broker.retained("segbridge/t/battery/state") == ""
        with Service(config=head):
            until(lambda: components().get("top") == {"platform": "text"})
            assert "unique_id" in components()["battery"]


def test_two_displays_with_one_id_name_that_cause(tmp_path):
    with Broker(tmp_path) as broker:
        config = f"format: 1\nmqtt: {{host: localhost, port: {broker.port}, id: t}}"
        with Service(config=config) as one, Service(config=config) as other:
            for service in one, other:
                until(lambda: "same id" in json.dumps(service.get()["problems"]))
