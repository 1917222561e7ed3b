"""`setup --job home-assistant` with entities, against our own server."""
import pytest
import yaml
from home_assistant import TOKEN, HomeAssistant
from product import run, until
from service import Service


def furnish(home):
    home.set("light.hall", "on")
    home.set("sensor.away", "unavailable", unit_of_measurement="°C")
    home.set("sensor.humidity", "48", unit_of_measurement="%")
    home.set("sensor.outside", "21.5", unit_of_measurement="°C", friendly_name="Garden")
    home.set("sensor.pressure", "1013", unit_of_measurement="hPa")
    home.set("sensor.probe", "300", unit_of_measurement="K")


@pytest.fixture
def home():
    with HomeAssistant() as server:
        furnish(server)
        yield server


def set_up(folder, *words, **options):
    usual = "--job home-assistant --layout sonoff-elite --bus sim --shows yes".split()
    return run("setup", "--config", folder / "etc/c.yaml", *usual, *words, **options)


def flags(folder, home, token=TOKEN):
    (folder / "token").write_text(token + "\r\n")
    return ["--url", home.url, "--token-file", folder / "token", "--yes"]


def written(folder):
    return yaml.safe_load((folder / "etc/c.yaml").read_text())


def test_it_lists_what_suits_each_field_and_keeps_the_token_apart(tmp_path, home):
    done = set_up(tmp_path, stdin=f"{home.url}\n{TOKEN}\n2\nnone\n")
    top, _, bottom = done.stderr.partition("Which entity shall 'top' show?")
    offered = [[word for word in menu.split() if word in home.entities] for menu in (top, bottom)]
    assert offered == [["sensor.outside", "sensor.probe", "sensor.away"], ["sensor.humidity"]]
    assert written(tmp_path)["show"] == {"top": {"entity": "sensor.probe", "unit": "°C"}}
    assert (tmp_path / "etc/ha-token").stat().st_mode & 0o777 == 0o600
    assert TOKEN not in done.stdout + done.stderr + str(written(tmp_path))
    assert home.logins == [TOKEN]


def test_what_it_writes_shows_the_entities_over_tls(tmp_path):
    with HomeAssistant(tmp_path) as home:
        furnish(home)
        set_up(tmp_path, *flags(tmp_path, home), "--ca-file", tmp_path / "server.pem")
        (tmp_path / "server.pem").unlink()
        with Service("--config", tmp_path / "etc/c.yaml") as service:
            until(lambda: (service.shows("top"), service.shows("bottom")) == ("21.5", "48"))


def test_the_first_offer_is_of_the_right_class_and_fits(tmp_path, home):
    home.set("sensor.battery", "90", unit_of_measurement="%", device_class="battery")
    home.set("sensor.wet", "58.2", unit_of_measurement="%", device_class="humidity")
    home.set("sensor.meter", "123456", unit_of_measurement="kWh", device_class="energy")
    set_up(tmp_path, *flags(tmp_path, home))
    shown = {field: keys["entity"] for field, keys in written(tmp_path)["show"].items()}
    assert shown == {"top": "sensor.outside", "bottom": "sensor.wet"}


def test_flags_give_the_entities_and_a_broker_too(tmp_path, home):
    words = ["--entity", "bottom=sensor.pressure", "--broker", "127.0.0.1"]
    set_up(tmp_path, *flags(tmp_path, home), *words)
    assert written(tmp_path)["show"] == {"bottom": {"entity": "sensor.pressure"}}
    assert written(tmp_path)["mqtt"] == {"host": "127.0.0.1"}


def test_a_wrong_entity_gets_a_suggestion(tmp_path, home):
    done = set_up(tmp_path, *flags(tmp_path, home), "--entity", "top=sensor.outsid", status=2)
    assert "did you mean 'sensor.outside'" in done.stderr


def test_a_wrong_token_is_tried_once_and_nothing_is_written(tmp_path, home):
    done = set_up(tmp_path, *flags(tmp_path, home, "wrong-token"), status=1)
    assert "refused the token" in done.stderr
    assert home.logins == ["wrong-token"]
    assert list(tmp_path.glob("etc/*")) == []
