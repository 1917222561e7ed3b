import json

import pytest


@pytest.fixture(scope="module")
def guest(host_guest):
    return host_guest


@pytest.mark.guest(
    """
    # The guest's time races while it waits for the host's files, so they are read beforehand.
    segbridge clock -q --once --layout lcm59011 --timezone Europe/Berlin
    # Without seconds, the clock would otherwise sleep for most of a minute.
    date -s 2026-03-29T00:10:01Z >/dev/null
    segbridge clock -q --layout lcm59011 --timezone Europe/Berlin --socket /run/s --refresh off &
    wait_for test -S /run/s
    step before segbridge get --socket /run/s --json
    date -s 2026-03-29T00:59:40Z >/dev/null
    step stepped segbridge get --socket /run/s --json
    sleep 21
    step summer segbridge get --socket /run/s --json
    kill $!; wait"""
)
def test_the_clock_follows_a_step_of_the_kernels_time_at_once(steps):
    shown = [
        json.loads(steps[name].out)["shows"]["main"] for name in ("before", "stepped", "summer")
    ]
    assert shown == ["01:10", "01:59", "03:00"]


@pytest.mark.guest(
    """
    date -s 2026-01-05T06:44:55Z >/dev/null
    step alarm timeout --preserve-status 7 \\
      segbridge clock -q --timezone UTC --alarm 6:45 --vcd alarm.vcd
    step heard segbridge decode alarm.vcd --json"""
)
def test_an_alarm_beeps_and_a_signal_silences_it(steps):
    assert steps["alarm"].status == 0, steps["alarm"].err
    tones = [code for code in json.loads(steps["heard"].out)["commands"] if code in (0x08, 0x09)]
    assert tones.count(0x09) >= 3 and tones[-1] == 0x08


@pytest.mark.guest(
    """
    cat >/run/recorded.yaml <<'END'
format: 1
layout: t1-t2-clock
timezone: UTC
sources: {n: {client: n, initial: 0}}
show: {clock: {time: auto}, t1: {expr: n}}
buttons: {b: {gpio: RD, press: {set: {n: n + 1}}, hold: {set: {n: n + 100}}}}
END
    expects() { wait_for grep -qs "expect: .*$1" /run/recording.yaml; }
    date -s 2026-01-05T06:00:01Z >/dev/null
    segbridge serve -q --config /run/recorded.yaml --record /run/recording.yaml --socket /run/r &
    expects 06:00
    pull 3 down; expects "t1: 100"; pull 3 up
    date -s 2026-01-08T09:30:01Z >/dev/null
    expects 09:30
    kill $!; wait
    step recording cat /run/recording.yaml
    step replay segbridge simulate /run/recording.yaml --json --quiet"""
)
def test_a_recording_has_a_real_button_and_a_step_of_the_kernels_time(steps):
    assert "step_clock: " in steps["recording"].out
    assert steps["replay"].status == 0, steps["replay"].err
    assert json.loads(steps["replay"].out)["checks"] >= 3
