"""The service's page as a remote on a phone."""
import signal
import time

import pytest
from browser import find, phone, texts
from product import until
from service import Service

PLAIN = "format: 1\nlayout: sonoff-elite\nshow: {top: 7, bottom: {client: room}, celsius: on}\n"


@pytest.fixture
def service(page):
    with Service("--http", "127.0.0.1:0", "--backlight", "sim", config=PLAIN) as running:
        page.get(running.url())
        until(lambda: find(page, "[name=top]").get_attribute("placeholder") == "7")
        yield running


def type_into(page, name, text):
    find(page, f"[name={name}]").send_keys(text)


def beside(name, what):
    return f"form:has([name={name}]) {what}"


def is_on_the_screen(page, selector):
    return page.execute_script(
        (
            "const box = document.querySelector(arguments[0]).getBoundingClientRect();"
            "return box.height > 0 && box.top >= 0 && box.bottom <= innerHeight"
        ),
        selector,
    )


def test_a_value_is_sent_when_confirmed_and_for_the_chosen_time(page, service):
    find(page, "#for option[value='10']").click()
    type_into(page, "top", "123")
    time.sleep(0.6)
    assert service.shows("top") == "7"
    find(page, beside("top", "button")).click()
    [message] = until(lambda: service.get()["messages"])
    assert message["value"] == "123"
    assert 0 < message["left"] <= 10


def test_the_newest_value_shows_whichever_time_each_was_for(page, service):
    for seconds, value in ("3600", "11"), ("", "22"), ("60", "33"):
        find(page, f"#for option[value='{seconds}']").click()
        type_into(page, "top", value + "\n")
        until(lambda: service.shows("top") == value)
    find(page, "#clear").click()
    until(lambda: service.shows("top") == "7")


def test_typing_replaces_the_live_value(page, service):
    find(page, "[name=top]").click()
    type_into(page, "top", "5\n")
    until(lambda: service.shows("top") == "5")


def test_a_glass_without_pages_is_not_said_to_show_nothing(page, service):
    assert texts(page, "#showing") == ["Live."]


def test_a_warning_goes_with_its_message(page, service):
    type_into(page, "top", "123456789\n")
    until(lambda: "does not fit" in texts(page, beside("top", ".reason"))[0])
    service.client.ask({"op": "clear"})
    until(lambda: texts(page, beside("top", ".reason")) == [""])


def test_back_to_the_pages_takes_back_only_what_the_page_set(page, service):
    service.set(top="1", room="21", fahrenheit="on")
    type_into(page, "top", "2\n")
    until(lambda: service.shows("top") == "2")
    find(page, "#clear").click()
    until(lambda: service.shows("top") == "1")
    assert [service.shows("bottom"), service.shows("fahrenheit")] == ["21", "on"]


def test_an_icon_is_handed_back_to_the_page(page, service):
    find(page, "[name=celsius]").click()
    until(lambda: service.shows("celsius") == "off")
    until(find(page, beside("celsius", ".back")).is_enabled)
    find(page, beside("celsius", ".back")).click()
    until(find(page, "[name=celsius]").is_selected)
    assert service.get()["messages"] == []


def test_a_stopped_service_is_marked_and_the_page_comes_back(page, service):
    service.process.send_signal(signal.SIGSTOP)
    try:
        until(lambda: page.find_elements("css selector", "#remote.lost"))
        assert "does not answer" in texts(page, "#note")[0]
    finally:
        service.process.send_signal(signal.SIGCONT)
    until(lambda: texts(page, "#note, .lost") == [""])


def test_a_wrong_token_is_told_and_there_are_no_controls_before_the_right_one(page, tmp_path):
    (tmp_path / "token").write_text("сезам–1")
    with Service("--http", "127.0.0.1:0", "--token-file", tmp_path / "token") as service:
        page.get(service.url())
        for token in ["wrong", "it’s – не то", "сезам–1"]:
            until(find(page, "#token").is_displayed)
            assert ("wrong" in texts(page, "#why-token")[0]) == (token != "wrong")
            assert not find(page, "#clear").is_displayed()
            find(page, "#token").clear()
            find(page, "#token").send_keys(token + "\n")
        until(find(page, "#clear").is_displayed)


def test_reloads_are_announced_and_typing_goes_on(page, service):
    type_into(page, "top", "12")
    service.reload(PLAIN + "buttons: {b: {press: next}}")
    until(lambda: "reloaded" in texts(page, "#note")[0])
    service.reload("format: 1\npages: 5")
    until(lambda: "refused" in texts(page, "#note")[0])
    assert "config.yaml:2" in texts(page, "#problems")[0]
    page.switch_to.active_element.send_keys("3\n")
    until(lambda: service.shows("top") == "123")


def test_the_reason_stands_beside_a_control_that_is_refused_or_covered(page, service):
    field = find(page, "[name=bottom]")
    page.execute_script("arguments[0].value = 'x'.repeat(1100)", field)
    field.send_keys("x\n")
    until(lambda: "at most 1024" in texts(page, beside("bottom", ".reason"))[0])
    assert is_on_the_screen(page, beside("bottom", ".reason"))
    service.set({"priority": 5}, top="5")
    type_into(page, "top", "1\n")
    until(lambda: "priority 5" in texts(page, beside("top", ".reason"))[0])


def test_a_sleeping_display_is_drawn_dark_and_can_be_woken(page, service):
    def glow():
        return page.execute_script(
            "return document.getElementById('glass').style.getPropertyValue('--glow')"
        )

    assert glow() == "1"
    hour = time.gmtime().tm_hour
    service.reload(
        PLAIN + f"timezone: UTC\nsleep: {{from: '{hour}:00', until: '{(hour + 2) % 24}:00'}}"
    )
    until(lambda: glow() == "0")
    assert texts(page, ".lit") == []
    assert service.shows("backlight") == "off"
    find(page, "#wake").click()
    until(lambda: glow() == "1")


def test_the_controls_of_blinking_values_keep_still(page, service):
    service.set({"blink": True}, fahrenheit="on", backlight="40%")
    until(find(page, "[name=fahrenheit]").is_selected)
    for _ in range(12):
        assert find(page, "[name=fahrenheit]").is_selected()
        assert find(page, "[name=backlight]").get_attribute("value") == "40"
        time.sleep(0.1)


def test_an_eighth_tab_works_too(service):
    with phone() as tabs:
        for _ in range(8):
            tabs.switch_to.new_window("window")
            tabs.get(service.url())
        type_into(tabs, "top", "8\n")
        until(lambda: service.shows("top") == "8")
