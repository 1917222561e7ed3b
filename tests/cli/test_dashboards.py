"""The examples that compute, on a real broker."""
import json

import pytest
from product import ROOT, until
from service import Broker, Service


def example(name, broker):
    return (ROOT / f"examples/{name}.yaml").read_text().replace("1883", str(broker.port))


def shown(service, *names):
    shows = service.get()["shows"]
    return [shows[name].strip() for name in names]


def known_sources(service):
    return {source.get("name") for source in service.get()["sources"] if source["known"]}


def test_the_three_phase_meter(tmp_path):
    with Broker(tmp_path) as broker, Service(
        config=example("three-phase-meter", broker)
    ) as service:
        broker.publish("shellies/house/emeter/0/power", "412.5", "-r")
        broker.publish("shellies/house/emeter/1/power", "3.9 kW", "-r")
        until(lambda: ["l3" in problem["what"] for problem in service.get()["problems"]] == [True])
        assert service.shows("left") == "---"
        broker.publish("shellies/house/emeter/2/power", "1687.5", "-r")
        until(
            lambda: shown(
                service,
                "left",
                "unit_left_kilo_prefix",
                "center",
                "right",
                "load",
                "label_overload",
            )
            == ["6.00", "on", "L2", "3.90", "2", "on"]
        )
        assert service.get()["problems"] == []


def retain_a_print(broker, progress=52, target=215.0, link="connected"):
    """OctoPrint's plugin retains these topics, and none of its events."""
    data = {"state": {"flags": {"printing": True}}, "progress": {"printTimeLeft": 9900}}
    job = {"progress": progress, "printer_data": data}
    heat = {"actual": 214.7, "target": target}
    broker.publish("octoPrint/mqtt", link, "-r")
    broker.publish("octoPrint/progress/printing", json.dumps(job), "-r")
    broker.publish("octoPrint/temperature/tool0", json.dumps(heat), "-r")


def test_the_printer_shows_a_print_that_began_before_the_service(tmp_path):
    def tell(state):
        broker.publish("octoPrint/event/PrinterStateChanged", json.dumps({"state_id": state}))

    def picture():
        return shown(service, "clock", "t1", "t2", "battery")

    with Broker(tmp_path) as broker:
        retain_a_print(broker)
        with Service(config=example("printer", broker)) as service:
            until(lambda: picture() == ["2:45", "215", "52", "2"])
            tell("OPERATIONAL")
            until(lambda: picture()[1:] == ["", "", "0"])
            tell("PRINTING")
            until(lambda: picture() == ["2:45", "215", "52", "2"])


@pytest.mark.parametrize(
    "end", [{"progress": 100}, {"target": 0}, {"link": "disconnected"}], ids=str
)
def test_the_printer_shows_no_print_that_ended_before_the_service(end, tmp_path):
    with Broker(tmp_path) as broker:
        retain_a_print(broker, **end)
        with Service(config=example("printer", broker)) as service:
            until(lambda: {"link", "job", "nozzle"} <= known_sources(service))
            assert service.get()["page"] == 0


def test_a_bad_expression_in_a_reload_leaves_the_old_one():
    with Service(config="format: 1\nshow: {main: {expr: 6 * 7}}") as service:
        service.reload("format: 1\nshow: {main: {expr: 6 * sevn}}")
        assert "config.yaml:2:25: show, main: unknown name 'sevn'" in service.log()
        assert service.shows() == "42"
