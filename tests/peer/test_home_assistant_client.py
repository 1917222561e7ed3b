"""Home Assistant's own client, from npm, decodes what our test server sends."""
import contextlib
import json
import subprocess
from pathlib import Path

import pytest
from home_assistant import TOKEN, HomeAssistant


@contextlib.contextmanager
def client(home, token=TOKEN):
    """Yields a function that returns the next thing that the client has decoded."""
    words = ["timeout", "60", "node", Path(__file__).with_name("client.mjs"), home.url, token]
    with subprocess.Popen(words, stdout=subprocess.PIPE) as node:
        try:
            yield lambda: json.loads(node.stdout.readline())
        finally:
            node.terminate()


def test_it_takes_a_wrong_token_as_refused():
    with HomeAssistant() as home, client(home, "wrong") as decoded:
        assert decoded() == ["refused", True]


@pytest.mark.parametrize("fragment, coalesces", [(0, False), (7, True)])
def test_it_decodes_calls_templates_and_entities(fragment, coalesces):
    def hall():
        entity = decoded()[1]["climate.hall"]
        times = [entity[key][11:19] for key in ("last_changed", "last_updated")]
        return entity["state"], entity["attributes"], *times

    with HomeAssistant() as home:
        home.fragment, home.coalesces = fragment, coalesces
        home.actions["weather.get"] = lambda: {"t": 7}
        home.render("{{ t }}", 3)
        home.set("climate.hall", "heat", temperature=21, unit="°C")
        with client(home) as decoded:
            assert decoded() == ["response", {"t": 7}]
            assert decoded() == ["error", "not_found"]
            assert decoded() == ["template", {"result": 3, "listeners": {}}]
            assert hall() == ("heat", {"temperature": 21, "unit": "°C"}, "22:14:20", "22:14:20")
            home.set("climate.hall", "heat", temperature=19)
            assert hall() == ("heat", {"temperature": 19}, "22:14:20", "22:15:20")
            home.set("climate.hall", "off", temperature=19)
            assert hall() == ("off", {"temperature": 19}, "22:16:20", "22:16:20")
            home.set("sensor.new", "1")
            assert list(decoded()[1]) == ["climate.hall", "sensor.new"]
            home.remove("climate.hall")
            assert list(decoded()[1]) == ["sensor.new"]
            home.render("{{ t }}", error="it broke")
            assert decoded() == ["template", {"error": "it broke", "level": "ERROR"}]
