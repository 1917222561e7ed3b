"""What the remote says while the service is frozen or restarts, and afterwards."""
import contextlib

import pytest
from browser import texts
from product import until
from remote_page import CONTROLS, RemotePage, alarm, bedside, frozen
from service import Service, free_port


@contextlib.contextmanager
def hidden(page):
    page.minimize_window()
    until(lambda: page.execute_script("return document.hidden"))
    try:
        yield
    finally:
        page.maximize_window()
    until(lambda: page.execute_script("return !document.hidden"))


def test_a_restart_that_the_page_did_not_see_brings_the_new_glass(page):
    address = f"127.0.0.1:{free_port()}"
    with contextlib.ExitStack() as services:
        old = services.enter_context(Service("--http", address, "--layout", "sonoff-elite"))
        remote = RemotePage(page, old)
        with hidden(page):
            old.stop()
            services.enter_context(Service("--http", address, "--layout", "six-digit")).set(main=1)
        until(remote.is_live)
        assert remote.text("h1") == "six-digit"
        assert texts(page, ".lit") == ["main, cell 6, stroke b", "main, cell 6, stroke c"]


def test_old_digits_are_marked_from_the_moment_that_a_tab_returns(page):
    with bedside() as service:
        remote = RemotePage(page, service)
        with contextlib.ExitStack() as outage:
            with hidden(page):
                outage.enter_context(frozen(service))
                assert not remote.is_live()
            assert not remote.is_live()
        until(remote.is_live)


@pytest.fixture
def tapped(page):
    """A frozen service, and a page whose button was tapped three times before it noticed."""
    with bedside() as service, contextlib.ExitStack() as outage:
        remote = RemotePage(page, service)
        outage.enter_context(frozen(service))
        page.execute_script(
            "for (const _ of 'abc') document.querySelector('[data-press=left]').click()"
        )
        until(lambda: "2 later taps were not sent" in remote.text("#note"))
        yield remote, service, outage.close


def test_taps_on_a_frozen_service_are_told_truly(tapped):
    remote, service, thaw = tapped
    assert "“left” is sent, and may still happen" in remote.text("#note")
    until(lambda: not remote.is_live())
    assert texts(remote.driver, CONTROLS + ":enabled") == []
    thaw()
    until(lambda: remote.text("#note") == "“left” happened late. 2 later taps were not sent.")
    assert alarm(service)["at"] == "6:50"
    until(lambda: remote.text("#note") == "")
    assert remote.moved() == []


def test_a_tap_whose_service_died_is_not_called_done_or_failed(tapped):
    remote, service, _ = tapped
    service.process.kill()
    service.process.wait()
    until(lambda: "“left” got no reply. Check whether it happened." in remote.text("#note"))
