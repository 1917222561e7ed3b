"""A sleepy thumb on the remote: no control moves under it, and a second tap does no harm."""
import json

import pytest
from browser import find, fits_the_screen
from product import until
from remote_page import CONTROLS, RemotePage, alarm, bedside, frozen

SLEEP = {"from": "11:00", "until": "15:00"}
TO_THE_END = "scrollTo(0, document.documentElement.scrollHeight)"


def test_no_control_moves_whatever_the_state_does(page, tmp_path):
    reading = tmp_path / ("a-long-name-" * 9)
    reading.write_text("21")
    show = {"bottom": {"file": str(reading), "every": "100ms"}}
    with bedside(ringing=True, show=show, sleep=SLEEP) as service:
        remote = RemotePage(page, service)
        service.client.ask({"op": "do", "action": "snooze"})
        until(lambda: "Snoozed" in remote.text("#due"))
        service.client.ask({"op": "do", "action": "stop"})
        until(lambda: "Asleep" in remote.text("#showing"))
        service.client.ask({"op": "alarm", "name": "work", "days": ["wed"], "skip": True})
        until(lambda: "Skips" in remote.text(".alarm p"))
        reading.unlink()
        until(lambda: "a-long-name" in remote.text("#problems"))
        remote.type("top", "123456789\n")
        until(lambda: "does not fit" in remote.text("#field .reason"))
        remote.tap("[name=celsius]")
        service.set({"priority": 5, "for": 600}, top="a long text " * 40, celsius="off")
        until(lambda: "Covered" in remote.text("#icon .reason"))
        service.reload(service.config.read_text())
        until(lambda: "reloaded" in remote.text("#note"))
        service.reload("format: 1\npages: 5")
        until(lambda: "refused" in remote.text("#note"))
        reading.write_text("22")
        service.client.ask({"op": "clear"})
        until(lambda: not remote.has("#messages li"))
        with frozen(service):
            until(lambda: not remote.is_live())
        until(remote.is_live)
        assert remote.moved() == []
        assert fits_the_screen(page)


def test_the_end_of_the_page_does_not_slide_when_a_message_goes(page):
    with bedside() as service:
        remote = RemotePage(page, service)
        service.set(top="1")
        until(lambda: remote.has("#messages li"))
        assert remote.moved() == []
        page.execute_script(TO_THE_END)
        before = until(lambda: remote.place("#clear"))
        service.client.ask({"op": "clear"})
        until(lambda: not remote.has("#messages li"))
        assert remote.place("#clear") == before


def test_every_control_is_large_and_named_and_stays_put_when_tapped_twice(page):
    with bedside(ringing=True, sleep=SLEEP) as service:
        remote = RemotePage(page, service)
        for control in page.find_elements("css selector", CONTROLS):
            box = page.execute_script(
                "return (arguments[0].closest('label') ?? arguments[0]).getBoundingClientRect()",
                control,
            )
            assert min(box["width"], box["height"]) >= 44, control.get_attribute("outerHTML")
            assert control.accessible_name
            # A tap on these opens the browser's own picker.
            if control.get_attribute("type") not in ("time", "select-one"):
                remote.tap_twice(control)
        assert remote.moved() == []


@pytest.mark.parametrize(
    "control, is_snoozed",
    [
        ("#snooze", True),
        ("#stop", False),
        ("[data-press=left]", True),
        ("[data-hold=left]", False),
    ],
)
def test_silencing_twice_leaves_the_alarm_set_as_it_was(page, control, is_snoozed):
    with bedside(ringing=True) as service:
        before = alarm(service) | {"next": None}
        RemotePage(page, service).tap_twice(control)
        after = alarm(service) | {"next": None}
        assert after == before | {"ringing": False, "snoozed": is_snoozed}


def test_a_double_tap_flips_a_switch_once_and_a_later_tap_flips_it_back(page):
    with bedside() as service:
        remote = RemotePage(page, service)
        for control, read in {
            "[name=skip]": lambda: alarm(service)["skipped"],
            "[data-double=left]": lambda: alarm(service)["skipped"],
            "[name=once]": lambda: alarm(service)["once"],
            "[name=sun]": lambda: "sun" in alarm(service)["days"],
            "[name=enabled]": lambda: alarm(service)["enabled"],
            "[name=enabled] + span": lambda: alarm(service)["enabled"],
            "[data-hold=left]": lambda: alarm(service)["enabled"],
            "[name=celsius]": lambda: service.shows("celsius") == "on",
        }.items():
            before = read()
            remote.tap_twice(control)
            assert read() != before, control
            remote.tap(control)
            remote.settle()
            assert read() == before, control


def test_two_presses_of_a_button_both_count(page):
    with bedside() as service:
        RemotePage(page, service).tap_twice("[data-press=left]")
        assert alarm(service)["at"] == "6:55"


def test_a_value_stays_when_show_is_tapped_twice(page):
    with bedside() as service:
        remote = RemotePage(page, service)
        remote.type("top", "42")
        remote.tap_twice("form:has([name=top]) .main")
        assert service.shows("top") == "42"


def test_a_tap_is_dropped_just_after_a_reload_has_moved_the_controls(page):
    with bedside() as service:
        remote = RemotePage(page, service)
        remote.clock = page.execute_script("return Date.now() / 1000")
        config = json.loads(service.config.read_text())
        config["alarms"].append({"name": "nap", "at": "15:00"})
        service.reload(json.dumps(config))
        find(page, "[data-alarm=nap]")
        remote.touch(remote.reach("[data-alarm=nap] [name=enabled]"), pause=0.3)
        remote.settle()
        assert service.get()["alarms"][1]["enabled"]


def test_the_glass_and_an_alarm_that_starts_are_in_view_at_the_end_of_a_large_layout(page):
    keys = {"layout": "lcm88128-inverter", "pages": [{"show": {"backlight": "on"}}]}
    with bedside(ringing=True, snooze="2s", **keys) as service:
        remote = RemotePage(page, service)
        page.execute_script(TO_THE_END)
        service.client.ask({"op": "do", "action": "snooze"})
        until(lambda: alarm(service)["ringing"])
        remote.settle()
        assert remote.has("#snooze:enabled")
        assert page.execute_script("return scrollY") > 2000
        assert all(map(remote.place, ["#glass", "#due", "#snooze", "#stop"]))
        assert remote.moved() == []
