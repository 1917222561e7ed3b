"""What Home Assistant finds of the display on a real broker."""
import json
import socket
import threading

import pytest
from product import until
from service import Broker, Service, free_port

TOPIC = "homeassistant/device/segbridge_t/config"


@pytest.fixture
def broker(tmp_path):
    with Broker(tmp_path) as running:
        yield running


def serve(port, mqtt=None, **keys):
    mqtt = {"host": "127.0.0.1", "port": port, "id": "t", **(mqtt or {})}
    return Service(config=json.dumps({"format": 1, "mqtt": mqtt, **keys}))


def components(broker):
    return json.loads(until(lambda: broker.retained(TOPIC)))["components"]


def whys(service):
    return [problem["why"] for problem in service.get()["problems"]]


def test_removals_come_first(broker):
    old = {"components": {"gone": {"platform": "switch", "name": "gone"}}}
    broker.publish(TOPIC, json.dumps(old), "-r")
    with serve(broker.port):
        until(lambda: "main" in components(broker) and "gone" in components(broker))
        assert next(iter(components(broker).items())) == ("gone", {"platform": "switch"})


@pytest.mark.parametrize("birth", ["homeassistant/status", "ha/status"])
def test_a_birth_message_is_heard_under_another_prefix(broker, birth):
    topic = TOPIC.replace("homeassistant", "ha")
    with serve(broker.port, {"discovery": "ha"}):
        until(lambda: broker.retained(topic))
        broker.publish(topic, "", "-r")
        broker.publish(birth, "online")
        until(lambda: broker.retained(topic))


def test_a_blank_field_keeps_a_retained_state(broker):
    with serve(broker.port) as service:
        service.set(main="12")
        until(lambda: broker.retained("segbridge/t/main/state") == "12")
        service.client.ask({"op": "clear"})
        until(lambda: broker.retained("segbridge/t/main/state") == " ")


def test_only_the_icons_start_disabled(broker):
    keys = {"backlight": "sim", "alarms": [{"at": "6:45"}], "buttons": {"top": {"press": "next"}}}
    with serve(broker.port, layout="lcm88128-inverter", **keys):
        found = components(broker)
    enabled = {key for key, one in found.items() if one.get("enabled_by_default", True)}
    assert {found[key]["platform"] for key in found.keys() - enabled} == {"switch"}
    assert {key for key in enabled if found[key]["platform"] == "switch"} == {
        "alarm_alarm1",
        "alarm_alarm1_skip",
    }


def test_a_broker_that_is_not_there_is_not_called_lost():
    with serve(free_port(), show={"main": {"mqtt": "a"}}) as service:
        until(lambda: "there has been no connection to the broker yet" in whys(service))
        assert "lost" not in str(whys(service))


def test_a_broker_that_hangs_up_is_not_called_lost():
    def hang_up():
        with server.accept()[0] as client:
            client.recv(4096)

    with socket.create_server(("127.0.0.1", 0)) as server:
        threading.Thread(target=hang_up, daemon=True).start()
        with serve(server.getsockname()[1]) as service:
            until(lambda: "hung up without an answer" in service.log())


def test_a_broker_that_has_answered_is_called_lost(broker):
    with serve(broker.port, show={"main": {"mqtt": "a"}}) as service:
        components(broker)
        broker.stop()
        until(lambda: "connection to the broker was lost" in str(whys(service)))
