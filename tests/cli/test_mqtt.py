import json
import subprocess

import pytest
from product import RAM_12_345, ROOT, until
from service import Broker, Service


def config(broker, more="", layout="six-digit"):
    return f"format: 1\nlayout: {layout}\nmqtt: {{host: localhost, port: {broker.port}, id: t, {more}}}\n"


def await_status(broker, status, name="t"):
    until(lambda: broker.retained(f"segbridge/{name}/status") == status)


def test_the_example_outlives_a_restart_of_its_broker(tmp_path):
    reading = '{"temperature": 21.55, "humidity": 48, "battery": 100}'
    with Broker(tmp_path) as broker:
        text = (ROOT / "examples/home-assistant.yaml").read_text().replace("1883", str(broker.port))
        with Service(config=text) as service:
            for _ in range(2):
                await_status(broker, "online", "hall")
                assert json.loads(broker.retained("homeassistant/device/segbridge_hall/config"))["components"]
                broker.publish("zigbee2mqtt/hall", reading)
                until(lambda: [service.shows(name) for name in ("temperature", "humidity", "battery")]
                      == ["21.6", "48.0", "3"])
                broker.stop()
                until(lambda: service.shows("temperature") == "----")
                broker.start()


def test_home_assistant_can_set_what_is_declared(tmp_path):
    (tmp_path / "l.yaml").write_text(
        "{format: 1, chip: ht1621, bias: 1/3, commons: 4, bars: {level: [[2, 0], [2, 1]]},"
        " icons: {'a/#': [1, 0], 'a+\"': [1, 1], a__: [1, 2]},"
        " fields: {main: {kind: 7seg, cells: [{b: [0, 0], c: [0, 1]}]}}}")
    topic = "homeassistant/device/segbridge_t/config"
    with Broker(tmp_path) as broker, Service(config=config(broker, layout=tmp_path / "l.yaml")) as service:
        message = json.loads(until(lambda: broker.retained(topic)))
        assert message["device"]["identifiers"] and message["origin"]["name"]
        components = message["components"].values()
        assert len({component["unique_id"] for component in components}) == 5
        for component in components:
            payload = {"text": "1", "switch": "on", "number": "2"}[component["platform"]]
            broker.publish(component["command_topic"], payload)
            until(lambda: broker.retained(component["state_topic"]) == payload)
        assert message["components"]["level"]["min"] == 0
        assert service.get()["ram"][:3] == [3, 7, 3]

        broker.publish(topic, "", "-r")
        broker.publish("homeassistant/status", "online")
        until(lambda: broker.retained(topic))


def test_bad_payloads_are_reported_and_the_newest_of_a_burst_shows(tmp_path):
    with Broker(tmp_path) as broker, Service(config=config(broker)) as service:
        await_status(broker, "online")
        broker.publish("segbridge/t/set", '{"values": {"main": 12.345}}')
        for topic, payload, cause in [("battery/set", "9", "0 to 3"), ("set", "{", "column"),
                                      ("main/set", "1" * 70000, "64 KiB")]:
            broker.publish("segbridge/t/" + topic, payload)
            until(lambda: cause in service.log())
        assert service.get()["ram"] == RAM_12_345
        subprocess.run(["mosquitto_pub", *broker.login, "-t", "segbridge/t/set", "-l"], check=True, text=True,
                       input="".join(f"{n}\n" for n in range(900)))
        until(lambda: service.shows() == "899")


@pytest.mark.parametrize("end", ["terminate", "kill"])
def test_it_goes_offline_however_it_ends(tmp_path, end):
    with Broker(tmp_path) as broker, Service(config=config(broker)) as service:
        await_status(broker, "online")
        getattr(service.process, end)()
        service.process.wait()
        await_status(broker, "offline")


def test_tls_and_credentials(tmp_path):
    for name in "broker", "other":
        subprocess.run(["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=localhost",
                        "-keyout", f"{name}.key", "-out", f"{name}.pem"], cwd=tmp_path, check=True, capture_output=True)
    subprocess.run(["mosquitto_passwd", "-b", "-c", tmp_path / "users", "lcd", "sesame"], check=True)
    settings = f"certfile {tmp_path}/broker.pem\nkeyfile {tmp_path}/broker.key\npassword_file {tmp_path}/users"
    with Broker(tmp_path, settings, ["--cafile", tmp_path / "broker.pem", "-u", "lcd", "-P", "sesame"]) as broker:
        def login(authority, password):
            return config(broker, f"ca_file: {tmp_path}/{authority}.pem, username: lcd, password: {password}")

        with Service(config=login("other", "sesame")) as service:
            until(lambda: "certificate" in service.log())
            service.reload(login("broker", "wrong"))
            until(lambda: "not authorised" in service.log())
            service.reload(login("broker", "sesame"))
            await_status(broker, "online")
            broker.publish("segbridge/t/main/set", "12.345")
            until(lambda: service.get()["ram"] == RAM_12_345)
            assert "sesame" not in service.log()
