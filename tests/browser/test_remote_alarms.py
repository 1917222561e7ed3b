"""Setting an alarm on the remote."""
from product import until
from remote_page import RemotePage, alarm, bedside, noon_offset, zone


def test_a_typed_time_saves_at_once_as_a_day_does(page):
    with bedside() as service:
        remote = RemotePage(page, service)
        for key in "0710":
            remote.type("at", key)
            remote.settle()
        assert alarm(service)["at"] == "7:10"
        remote.tap("[name=sat]")
        until(lambda: "sat" not in alarm(service)["days"])


def test_today_and_tomorrow_are_the_displays_own(page):
    # The phone is on another date than the display.
    phone_zone = zone(noon_offset() + (13 if noon_offset() <= 1 else -13))
    page.execute_cdp_cmd("Emulation.setTimezoneOverride", {"timezoneId": phone_zone})
    with bedside() as service:
        remote = RemotePage(page, service)
        assert remote.text(".alarm p") == "Rings tomorrow at 06:45."
        service.client.ask({"op": "alarm", "name": "work", "at": "23:30"})
        until(lambda: remote.text(".alarm p") == "Rings today at 23:30.")
        assert remote.text("#due") == "Next alarm today at 23:30"
        remote.tap("[name=skip]")
        until(lambda: remote.text(".alarm p") == "Skips one. Rings tomorrow at 23:30.")


def test_a_ring_in_a_week_has_its_date(page):
    with bedside() as service:
        RemotePage(page, service)
        assert [
            page.execute_script("return dayAndTime(...arguments)", ring, "2027-01-01T23:59+01:00")
            for ring in ("2027-01-07T06:45+01:00", "2027-01-08T06:45+01:00")
        ] == ["on Thursday at 06:45", "on Fri 8 Jan at 06:45"]
